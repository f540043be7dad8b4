import type { BitRange } from '../../coding/bits';
import { meanOf } from '../../dsp/statistics';
import { field, group, NO_BITS, spanOf, type Dissection, type Field } from '../../frame/field';
import { isVerified, type Frame } from '../../frame/frame';
import { info } from '../common/field-info';
import {
  CALL_FIGURES,
  callToneErrorHz,
  EXTRA_FIGURES,
  figuresOf,
  groupsOf,
  meanLengthS,
  readTones,
  SIGNAL_BITS,
  SIGNALS,
  type Signal,
  type Tone,
} from './signals';
import { measureSweep } from './sweep';

const CALLS = 'ITU-R M.257 Annex 1';
const ALARMS = 'ITU-R M.1175 Annex 1';
const BEACONS = 'ITU-R M.690 Annex 1';
const DISTRESS: readonly Signal[] = ['radiotelephone-alarm', 'radiotelegraph-alarm', 'sweep'];

const INFO = {
  signal: info('signal', 'Signal', 'What the tones make together.', 'ITU-R M.257, M.1175, M.690'),
  to: info('to', 'Called', 'The ship’s selective call number.', `${CALLS} §1`),
  isGroup: info(
    'isGroup',
    'Group call',
    'A number of only two tones may be kept for a group of ships.',
    `${CALLS} §1.1.2`,
  ),
  from: info('from', 'Coast station', 'The number of the calling station.', `${CALLS} §2.1`),
  channel: info('channel', 'Reply channel', 'The VHF channel on which to answer.', `${CALLS} §2.2`),
  sendings: info('sendings', 'Sendings', 'A call is sent twice.', `${CALLS} §1.1.10`),
  toneError: info(
    'toneError',
    'Tone error',
    'The mean distance from the table, with any mistuning.',
    `${CALLS} §1.1.9`,
    'Hz',
  ),
  conforms: info('conforms', 'Meets M.690', 'In all that could be measured.', BEACONS),
};

type Placed = Tone & BitRange;

function callFields(tones: readonly Placed[]): [Field[], string] {
  const groups = groupsOf(tones);
  const number = groups[0];
  const extras = groups.filter((some) => some.length === EXTRA_FIGURES);
  // Two sendings that differ leave it unknown.
  const extra = new Set(extras.map(figuresOf)).size === 1 ? figuresOf(extras[0]) : '';
  const isChannel = extra.startsWith('00');
  const toneCount = new Set(number.map((tone) => Math.round(tone.fromHz - callToneErrorHz(tone)))).size;
  const fields = [
    field(INFO.to, figuresOf(number), spanOf(number)),
    field(INFO.isGroup, toneCount === 2, spanOf(number)),
    ...(extra
      ? [field(isChannel ? INFO.channel : INFO.from, isChannel ? Number(extra) : extra, spanOf(extras[0]))]
      : []),
    field(INFO.sendings, groups.filter((some) => some.length === CALL_FIGURES).length, NO_BITS),
    field(INFO.toneError, Math.round(meanOf(tones.map(callToneErrorHz))) || 0, spanOf(tones)),
  ];
  return [
    fields,
    ` to ${figuresOf(number)}${extra && (isChannel ? `, reply on channel ${Number(extra)}` : ` from ${extra}`)}`,
  ];
}

function sweepFields(tones: readonly Placed[], frame: Frame): [Field[], string] {
  const measures = measureSweep(tones, frame.tags);
  const fields = measures.map(({ key, label, value, unit, limit, item, isMet }) => {
    const about = info(key, label, `It must be ${limit}.`, `${BEACONS} ${item})`, unit);
    return field(about, value, spanOf(tones), { warning: isMet ? undefined : `It must be ${limit}.` });
  });
  const [direction, highHz, lowHz, , rate] = measures.map(({ value }) => value);
  const conforms = measures.every(({ isMet }) => isMet);
  const words = `, ${lowHz} to ${highHz} Hz, ${direction} ${rate} times a second${conforms ? '' : ', outside M.690'}`;
  return [[field(INFO.conforms, conforms, NO_BITS), ...fields], words];
}

function toneFields(signal: Signal, tones: readonly Placed[]): Field[] {
  const clause = signal === 'sweep' ? BEACONS : signal === 'call' || signal === 'all-ships' ? CALLS : ALARMS;
  const each = tones.map((tone) => {
    const { startS, endS, fromHz, toHz } = tone;
    const about = info('', `At ${startS.toFixed(3)} s`, 'Its pitch and length, as measured.', clause);
    return field(
      about,
      `${fromHz === toHz ? fromHz : `${fromHz} to ${toHz}`} Hz, ${Math.round(1000 * (endS - startS))} ms`,
      tone,
    );
  });
  return [
    field(
      info('toneCount', 'Number of tones', 'Those in this frame. A long signal makes several.', clause),
      tones.length,
      spanOf(tones),
    ),
    field(
      info('toneLength', 'Tone length', 'The mean, to some 5 ms.', clause, 'ms'),
      Math.round(1000 * meanLengthS(tones)),
      spanOf(tones),
    ),
    group('section', info('', 'Tones', 'Each tone in turn.', clause), each),
  ];
}

export function dissect(frame: Frame): Dissection {
  const { signal, tones } = readTones(frame.bits);
  if (!signal) return { sender: '', summary: 'Unknown tones', fields: [field(INFO.signal, null, NO_BITS)] };
  const [own, words] =
    signal === 'call' ? callFields(tones) : signal === 'sweep' ? sweepFields(tones, frame) : [[], ''];
  const from = own.find((one) => one.info === INFO.from)?.value;
  const isAlert = DISTRESS.includes(signal) && isVerified(frame);
  return {
    sender: typeof from === 'string' ? from : '',
    summary: SIGNALS[signal] + words,
    fields: [
      field(INFO.signal, signal, { start: 0, width: SIGNAL_BITS }, { text: SIGNALS[signal] }),
      ...own,
      ...toneFields(signal, tones),
    ],
    tone: isAlert ? 'alert' : signal === 'call' ? undefined : 'warning',
  };
}
