import { field, group, type Dissection, type Field } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { rawDissection } from '../../frame/raw-dissection';
import { infosOf } from '../common/field-info';
import { CALL_TONES, CLASSIC_COUNT, DESIGNATORS, isClassic, rawOf, TONE_BITS, TONES_HZ, tonesOfBits } from './tones';

const info = infosOf('ICAO Annex 10 Volume III, SELCAL system');

const CODE = info('code', 'Code', 'The aircraft that is called. Several aircraft may share a code.');
const TONES = info('tones', 'Tones', 'Two in the first pulse, and two in the second.');
const TONE = [1, 2].map((pulse) => info('tone', `Pulse ${pulse}`, 'One of two tones that are sent together.', 'Hz'));
const TONE_SET = info('toneSet', 'Tone set', 'Tones T to 9 reach only aircraft with a 32-tone decoder.');
const OFFSET = info('offset', 'Offset', 'How far all four tones were from their places: the tuning error.', 'Hz');

export function dissect(frame: Frame): Dissection {
  const tones = tonesOfBits(frame.bits);
  if (!tones) return rawDissection(frame, `${frame.bits.length} bits are no SELCAL code`);
  const code = rawOf(frame.bits);
  const whole = { start: 0, width: frame.bits.length };
  const toneFields = tones.map((tone, index): Field =>
    field(
      TONE[index >> 1],
      TONES_HZ[tone],
      { start: index * TONE_BITS, width: TONE_BITS },
      { text: DESIGNATORS[tone] },
    ),
  );
  const fields = [
    field(CODE, code, whole, {
      warning: new Set(tones).size < CALL_TONES ? 'A code has four different tones.' : undefined,
    }),
    group('list', TONES, toneFields),
    field(TONE_SET, tones.every(isClassic) ? CLASSIC_COUNT : TONES_HZ.length, whole),
    field(OFFSET, frame.frequencyErrorHz ?? null, whole),
  ];
  if (frame.check === 'failed')
    return { sender: '', summary: `Doubtful call, perhaps to ${code}`, fields, tone: 'muted' };
  return { sender: code, summary: `Call to ${code}`, fields };
}
