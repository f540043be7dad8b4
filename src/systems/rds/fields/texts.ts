/** RadioText, the programme type name, the long name and enhanced RadioText, with the tags of RadioText Plus. */
import { field, group as fieldGroup, NO_BITS, type Field, type FieldInfo } from '../../../frame/field';
import { spare, type Row } from '../../../frame/layout';
import { firstTagOf, secondTagOf, type Tag } from '../follow/tags';
import { isVersionB } from '../group';
import { TAG_TYPES } from '../tables/applications';
import { add, characters, digestOfText, FLAG, HEX, info, rangeOf, wordReader, type Content } from './reader';

const TEXT_FLAG: Row = [
  'textFlag',
  1,
  'A/B flag',
  'Changes when a new text begins.',
  { convert: (flag) => 'AB'[flag] },
];
const CHARACTERS = characters('Two characters of the text.');
const BYTES: Row = ['', 16, 'Bytes', 'Two bytes of the text; a character may take several.', HEX];

/** A text sent four bytes a group, or two in version B. The segment number ends block B, after `lead`. */
function segmented(whole: FieldInfo, lead: readonly Row[], part: Row): Content {
  const segmentBits = 5 - lead.reduce((sum, row) => sum + row[1], 0);
  const head = wordReader(whole.clause, 'B', 4, [
    ...lead,
    ['segment', segmentBits, 'Segment', 'Where in the text this part goes.'],
  ]);
  const partInC = wordReader(whole.clause, 'C', 15, [part]);
  const partInD = wordReader(whole.clause, 'D', 15, [part]);
  return ({ b, c, d, carried: { text } }, fields) => {
    add(fields, head(b));
    if (!isVersionB(b)) add(fields, partInC(c));
    add(fields, partInD(d));
    if (text !== undefined) fields.push(field(whole, text, NO_BITS));
    const segment = b & ((1 << segmentBits) - 1);
    if (part === BYTES && text === undefined) return `${whole.label} part ${segment}`;
    return digestOfText(whole.label, text, segment, isVersionB(b) ? undefined : c, d);
  };
}

export const radiotext = segmented(
  info('IEC 62106-2, group type 2', 'radiotext', 'RadioText', 'Free text of up to 64 characters, once all have come.'),
  [TEXT_FLAG],
  CHARACTERS,
);

export const programmeTypeName = segmented(
  info(
    'IEC 62106-2, group type 10A',
    'ptyName',
    'Programme type name',
    'The station’s own word for its programme type.',
  ),
  [TEXT_FLAG, spare(3)],
  CHARACTERS,
);

export const longName = segmented(
  info('IEC 62106-2, group type 15A', 'longPs', 'Long name', 'The station’s name in up to 32 bytes of UTF-8.'),
  [spare(2)],
  BYTES,
);

export const ERT_CLAUSE = 'IEC 62106-6, enhanced RadioText';

export const enhancedRadiotext = segmented(
  info(ERT_CLAUSE, 'enhancedRadiotext', 'Enhanced RadioText', 'Free text in any script, of up to 128 bytes.'),
  [],
  BYTES,
);

export const RT_PLUS_CLAUSE = 'IEC 62106-6, RadioText Plus';
const ITEM_FLAGS = wordReader(RT_PLUS_CLAUSE, 'B', 4, [
  ['itemToggle', 1, 'Item toggle', 'Changes when a new item, such as a song, begins.'],
  ['itemRunning', 1, 'Item running', 'The item is on air, and not interrupted.', FLAG],
]);
const TAGS = info(RT_PLUS_CLAUSE, 'rtPlusTags', 'Tags', 'Each marks a stretch of the text and says what it is.');
const TAG = info(RT_PLUS_CLAUSE, '', 'Tag', 'One marked stretch of the text.');
const TYPE = info(RT_PLUS_CLAUSE, 'type', 'Content type', 'What the stretch is.');
const START = info(RT_PLUS_CLAUSE, 'start', 'Start', 'Its first character, counted from 0.');
const LENGTH = info(RT_PLUS_CLAUSE, 'length', 'Length', 'Its length in characters; the group holds one less.');
const TAGGED = info(RT_PLUS_CLAUSE, 'rtPlus', 'Tagged text', 'What the tags mark in the text now on air.');
const TAGGED_TEXTS = TAG_TYPES.map((name) => info(RT_PLUS_CLAUSE, name, name, 'The stretch of text with this tag.'));
const FIRST_TAG = [rangeOf('B', 2, 'C', 13), rangeOf('C', 12, 'C', 7), rangeOf('C', 6, 'C', 1)];
const SECOND_TAG = [rangeOf('C', 0, 'D', 11), rangeOf('D', 10, 'D', 5), rangeOf('D', 4, 'D', 0)];
const MISFIT = { warning: 'The tag cuts a word: it may belong to the text before or after this one.' };

function tagField(tag: Tag, [type, start, length]: typeof FIRST_TAG): Field {
  const parts = [
    field(TYPE, TAG_TYPES[tag.type], type),
    field(START, tag.start, start),
    field(LENGTH, tag.length, length),
  ];
  return fieldGroup('record', TAG, parts, { text: TAG_TYPES[tag.type] });
}

export const radiotextPlus: Content = ({ b, c, d, carried: { tags = [] } }, fields) => {
  add(fields, ITEM_FLAGS(b));
  const [first, second] = [firstTagOf(b, c), secondTagOf(c, d)];
  if (first)
    fields.push(
      fieldGroup('list', TAGS, [tagField(first, FIRST_TAG), ...(second ? [tagField(second, SECOND_TAG)] : [])]),
    );
  if (tags.length === 0) return 'RT+ tags';
  const texts = tags.map(({ type, text, misfit }) =>
    field(TAGGED_TEXTS[type], text, NO_BITS, misfit ? MISFIT : undefined),
  );
  fields.push(fieldGroup('record', TAGGED, texts));
  return `RT+ ${tags.map(({ type, text }) => `${TAG_TYPES[type]} “${text}”`).join(', ')}`;
};
