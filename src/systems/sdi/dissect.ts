import { field, type Dissection } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { counted } from '../../frame/units';
import { dissectOther, finish, headerFields, identifierText } from '../common/ancillary/fields';
import { headOf, wordRange, wordsOf } from '../common/ancillary/frames';
import { hexOfWords } from '../common/ancillary/hex';
import { contentOf, identifierOf } from '../common/ancillary/identifiers';
import { flawOf, isWhole, USER_AT } from '../common/ancillary/packet';
import { infosOf } from '../common/field-info';
import { controlContent, dataContent, type Content } from './audio-fields';
import { controlledGroupOf, dataGroupOf } from './audio-packet';
import { audioFlawOf } from './ecc';
import type { Carried } from './status-follower';

const USER_WORDS = infosOf('BT.1364, ancillary packet format')(
  'data',
  'User words',
  'The packet’s content, which is not read further.',
);

function rawContent(words: Uint16Array): Content {
  const count = words.length - USER_AT - Number(isWhole(words));
  return {
    fields: [field(USER_WORDS, hexOfWords(words, USER_AT, count), wordRange(USER_AT, count))],
    summary: `${contentOf(identifierOf(words))}, ${counted(count, 'word')}`,
  };
}

export function dissect(frame: Frame, carried: Carried | undefined): Dissection {
  const head = headOf(frame);
  if (head.kind !== 'packet') return dissectOther(frame, head);
  const words = wordsOf(frame);
  const [data, control] = [dataGroupOf(words), controlledGroupOf(words)];
  const content = data
    ? dataContent(words, data, carried)
    : control
      ? controlContent(words, control)
      : rawContent(words);
  const isVouchedFor = frame.check === 'ok' || frame.check === 'corrected';
  const flaw = isVouchedFor ? undefined : data ? audioFlawOf(words) : flawOf(words);
  const fields = headerFields(frame, head, words).concat(content.fields);
  const sender = identifierText(identifierOf(words));
  return finish(frame, head, words, { sender, summary: content.summary, fields }, flaw ?? content.error);
}
