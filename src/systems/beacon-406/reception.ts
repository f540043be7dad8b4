/** From soft bits to a frame and its trace. */
import { packBits } from '../../coding/bits';
import { countryOfMid } from '../../coding/mmsi';
import { powerToDb } from '../../dsp/decibels';
import { meanOf } from '../../dsp/statistics';
import type { Frame } from '../../frame/frame';
import type { Trace } from '../../frame/trace';
import type { Reception } from '../system-code';
import { BCH_1, BCH_2, errorsOf, isClean, type Protection } from './bch';
import { BIT_SYNC_BITS, COUNTRY, FORMAT_BIT, LONG_BITS, SECOND_FIELD, SHORT_BITS, SYNC_BITS } from './message';
import type { Slicing } from './slicer';
import { SAMPLES_A_BIT, signsOf, WAVE_RATE_HZ } from './sync-search';

/** BCH-1 is cyclic, so a message read a bit early or late may pass it as another: only the sync guards against that. */
const MOST_FRAME_SYNC_ERRORS = 1;
const MOST_BIT_SYNC_ERRORS = 3;
/** A slip of one bit changes four or five of the sync's bits; this many whole bits must speak against it. */
const LEAST_SLIP_MARGIN = 2;
/** Of soft bits. Noise gives about 2, and under this no message is believed or reported. */
const LEAST_SNR = 2.8;
/** A burst that fails is reported if its soft bits are this good. */
const LEAST_FAILED_SNR = 4;
/** Bits this much weaker than those before them were not sent: a self-test may stop after bit 112. */
const LEAST_LEVEL = 0.5;
/** A soft bit further from its level than both of these was hit by a click, and says little. */
const CLICK_SIGMAS = 4;
const LEAST_CLICK = 0.5;
const CLICKED_SURENESS = 1;

type Content = Pick<Frame, 'bits' | 'check' | 'correctedBits' | 'lostBits'>;

/** For each bit, the natural logarithm of the odds that it is right. */
function surenessOf(soft: readonly number[], snr: number): number[] {
  const click = Math.max(LEAST_CLICK, CLICK_SIGMAS / Math.sqrt(snr));
  return soft
    .map(Math.abs)
    .map((size) => Math.min(2 * snr * size, Math.abs(size - 1) > click ? CLICKED_SURENESS : Infinity));
}

/** The evidence, in whole bits, that the sync is not one bit earlier or later. */
function slipMargin(soft: readonly number[], sync: number): number {
  const signs = signsOf(sync);
  const marginOver = (slip: number): number =>
    signs.reduce((sum, sign, bit) => sum + (signs[bit + slip] === -sign ? Math.min(1, sign * soft[bit]) : 0), 0);
  return Math.min(marginOver(-1), marginOver(1));
}

function contentOf({ soft, snr, sync }: Slicing): Content | undefined {
  const received = soft.map((value): number => (value > 0 ? 1 : 0));
  const values = [...signsOf(sync).map((sign) => (sign + 1) / 2), ...received.slice(SYNC_BITS)];
  const changed = (): number[] => values.flatMap((value, bit) => (value === received[bit] ? [] : [bit]));
  const syncErrors = changed();
  const frameSyncErrorCount = syncErrors.filter((bit) => bit >= BIT_SYNC_BITS).length;
  if (!(snr >= LEAST_SNR) || frameSyncErrorCount > MOST_FRAME_SYNC_ERRORS) return undefined;
  if (syncErrors.length - frameSyncErrorCount > MOST_BIT_SYNC_ERRORS) return undefined;
  if (slipMargin(soft, sync) < LEAST_SLIP_MARGIN) return undefined;

  const correct = (protection: Protection, sureness: readonly number[]): number | undefined => {
    const [first, last] = protection.span;
    const errors = errorsOf(protection, values.slice(first - 1, last), sureness.slice(first - 1, last));
    for (const error of errors ?? []) values[first - 1 + error] ^= 1;
    return errors?.length;
  };
  const sureness = surenessOf(soft, snr);
  const errorCount = correct(BCH_1, sureness);
  const hasCountry = countryOfMid(parseInt(values.slice(COUNTRY[0] - 1, COUNTRY[1]).join(''), 2)) !== undefined;
  const tailSizes = soft.slice(SHORT_BITS, -1).map(Math.abs);
  const isLong = values[FORMAT_BIT - 1] === 1 && meanOf(tailSizes) > LEAST_LEVEL;
  const length = isLong ? LONG_BITS : SHORT_BITS;
  if (errorCount === undefined || (errorCount > 0 && !hasCountry))
    return snr >= LEAST_FAILED_SNR ? { bits: packBits(received.slice(0, length)), check: 'failed' } : undefined;

  // The end of a burst may have faded or been cut, so it is judged by its own noise too.
  const tailSnr = isLong ? Math.min(snr, 1 / meanOf(tailSizes.map((size) => (size - 1) ** 2))) : snr;
  const restSureness = surenessOf(soft, tailSnr);
  const restStart = SECOND_FIELD[0] - 1;
  // An FM receiver's noise comes back at once, and may spoil the last bit without a sign.
  const guarded = restSureness.with(LONG_BITS - 1, CLICKED_SURENESS);
  // A blank second field is no code word, and must not be made one.
  const isBlank = new Set(values.slice(SHORT_BITS)).size === 1;
  const hasRest =
    isLong && !isBlank
      ? (correct(BCH_2, guarded) ?? correct(BCH_2, restSureness)) !== undefined
      : isClean(restSureness.slice(restStart, length));
  const correctedBits = changed();
  return {
    bits: packBits(values.slice(0, length)),
    check: correctedBits.some((bit) => bit >= SYNC_BITS) ? 'corrected' : 'ok',
    correctedBits: correctedBits.length > 0 ? correctedBits : undefined,
    lostBits: hasRest ? undefined : [{ start: restStart, width: length - restStart }],
  };
}

/** @param waveStartS The time of the waveform's first sample. */
export function receptionOf(slicing: Slicing, waveStartS: number): Reception | undefined {
  const content = contentOf(slicing);
  return (
    content && {
      timeS: waveStartS + slicing.start / WAVE_RATE_HZ,
      durationS: (content.bits.length * slicing.period) / WAVE_RATE_HZ,
      // Real soft bits see only half of the noise.
      snrDb: powerToDb(slicing.snr / 2),
      ...content,
    }
  );
}

export function traceOf(slicing: Slicing, { timeS, bits }: Reception): Trace {
  const { start, period, soft } = slicing;
  const bitS = period / WAVE_RATE_HZ;
  const length = Math.ceil((bits.length + 1) * period);
  return {
    label: 'Matched filter',
    unit: '',
    // Each value stands at the middle of the bit that it sums.
    waveform: Float32Array.from({ length }, (_, n) => slicing.softAt(start - SAMPLES_A_BIT + n)),
    sampleRateHz: WAVE_RATE_HZ,
    startS: timeS - SAMPLES_A_BIT / WAVE_RATE_HZ + bitS / 2,
    symbolRateHz: 1 / bitS,
    symbolTimesS: Float64Array.from({ length: bits.length }, (_, bit) => timeS + (bit + 0.5) * bitS),
    levelCount: 2,
    constellation: Float32Array.from(soft.slice(0, bits.length).flatMap((value) => [value, 0])),
    constellationAxes: ['Soft bit', ''],
    symbolOfBit: Int32Array.from({ length: bits.length }, (_, bit) => bit),
  };
}
