import type { BitRange } from '../../coding/bits';
import { describeStation, stationOf } from '../../coding/mmsi';
import { field, group, NO_BITS, type Dissection, type Field, type FieldInfo } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { info } from '../common/field-info';
import { ALPHA, BETA, letterOf, LOST, LOST_MARK, RQ, WORD_BITS } from './alphabet';
import { numberOfIdentity } from './identity';
import { BLOCK_KINDS, rawOf, readLine, SERVICES, type Identity, type Line } from './line';
import { SUBJECTS, type MessagePart } from './messages';
import { MODEMS } from './modems';

const NAVTEX = 'ITU-R M.540 Annex II';

const INFO = {
  service: info(
    'service',
    'Service',
    'Broadcast to all, broadcast to one, or a link with repeats.',
    'ITU-R M.625 §3, §4',
  ),
  modem: info('modem', 'Modulation', 'How the 7-unit code is sent.', 'ITU-R M.625 §1, M.627'),
  text: info('text', 'Text', 'What this line prints. A star is a character that was lost.', 'ITU-R M.625 Table 1'),
  word: info('', 'Word', 'A word of the text.', 'ITU-R M.625 Table 1'),
  lost: info('lost', 'Lost characters', 'Characters that stayed in doubt.', 'ITU-R M.625 §4.3'),
  to: info('to', 'Called', 'The number of the called station.', 'ITU-R M.625 §3.5, §4.5'),
  from: info('from', 'Caller', 'The number of the calling station.', 'ITU-R M.625 §3.6'),
  blocks: info('', 'Blocks', 'One block of three signals in each cycle.', 'ITU-R M.625 §3.3'),
  block: info('', 'Block', 'Its three signals, and what they mean together.', 'ITU-R M.625 §3.9.1'),
  repeats: info('repeats', 'Repeats', 'Blocks that were sent again, and requests for repetition.', 'ITU-R M.625 §3.7'),
  navtex: info('', 'NAVTEX', 'The message that this line is part of.', NAVTEX),
  station: info('station', 'Station', 'B1: the transmitter. Each letter is used again in other regions.', NAVTEX),
  subject: info('subject', 'Subject', 'B2: the kind of message.', NAVTEX),
  serial: info('serial', 'Serial number', 'B3 and B4. Number 00 is always shown.', NAVTEX),
  message: info('message', 'Message', 'All that was heard of the message that this line closes.', NAVTEX),
};

const SIGNAL_NAMES: Readonly<Record<number, string>> = { [ALPHA]: 'α', [BETA]: 'β', [RQ]: 'RQ', [LOST]: LOST_MARK };

/** The text, and the bits of any stretch of it. */
function printedText({ printed }: Line): [text: string, rangeOf: (from: number, length: number) => BitRange] {
  const places = [...printed.keys()].filter((word) => printed[word] !== '');
  const rangeOf = (from: number, length: number): BitRange => ({
    start: places[from] * WORD_BITS,
    width: (places[from + length - 1] + 1 - places[from]) * WORD_BITS,
  });
  return [printed.join(''), rangeOf];
}

function identityFields(what: FieldInfo, identity: Identity | undefined): Field[] {
  if (!identity) return [];
  const number = numberOfIdentity(identity.letters);
  const station = number?.length === 9 ? `, ${describeStation(stationOf(Number(number)))}` : '';
  const warning = number === undefined ? 'These signals stand for no number.' : undefined;
  return [field(what, number ?? null, identity, { text: identity.letters + station, warning })];
}

function blockFields({ blocks, printed }: Line): Field[] {
  if (blocks.length === 0) return [];
  const children = blocks.map((block) => {
    const first = block.start / WORD_BITS;
    const names = block.words.map(
      (word, at) => SIGNAL_NAMES[word] ?? (printed[first + at].trim() || letterOf(word) || '·'),
    );
    return field({ ...INFO.block, label: BLOCK_KINDS[block.kind] }, names.join(' '), block);
  });
  const repeatCount = blocks.filter(({ kind }) => kind === 'repeat' || kind === 'request').length;
  return [field(INFO.repeats, repeatCount, NO_BITS), group('section', INFO.blocks, children)];
}

function navtexFields(line: Line, id: string): Field {
  const [text, rangeOf] = printedText(line);
  const at = /^\s*[ZC*]{4}/.test(text) ? text.indexOf(id) : -1;
  const bitsOf = (from: number, length: number): BitRange => (at < 0 ? NO_BITS : rangeOf(at + from, length));
  const children = [
    field(INFO.station, id[0], bitsOf(0, 1)),
    field(INFO.subject, id[1], bitsOf(1, 1), { text: SUBJECTS[id[1]] }),
    field(INFO.serial, Number(id.slice(2)), bitsOf(2, 2)),
  ];
  return group('section', INFO.navtex, children, { text: id });
}

export function dissect(frame: Frame, { id, whole }: MessagePart): Dissection {
  const line = readLine(frame);
  const [text, rangeOf] = printedText(line);
  const modem = Object.entries(MODEMS).find(([key]) => key === frame.tags?.modem);
  const words = [...text.matchAll(/\S+/g)].map((word) =>
    field(INFO.word, word[0], rangeOf(word.index, word[0].length)),
  );
  const fields = [
    field(INFO.service, line.service, NO_BITS, { text: SERVICES[line.service] }),
    ...(modem ? [field(INFO.modem, modem[0], NO_BITS, { text: modem[1].label })] : []),
    ...identityFields(INFO.to, line.called),
    ...identityFields(INFO.from, line.caller),
    ...(id ? [navtexFields(line, id)] : []),
    ...(text ? [field(INFO.text, text, rangeOf(0, text.length), { children: words })] : []),
    field(INFO.lost, line.printed.filter((one) => one === LOST_MARK).length, NO_BITS),
    ...blockFields(line),
    ...(whole ? [field(INFO.message, whole, NO_BITS)] : []),
  ];
  const summary = rawOf(line).replace(/\[(to|from) ([A-Z]+)\]/g, (_, role: string, letters: string) => {
    return `${role === 'to' ? 'Call to' : 'This is'} ${numberOfIdentity(letters) ?? letters}`;
  });
  const sender = id ?? (line.caller && numberOfIdentity(line.caller.letters)) ?? '';
  return { sender, summary, fields, tone: id?.[1] === 'D' && frame.check !== 'failed' ? 'warning' : undefined };
}
