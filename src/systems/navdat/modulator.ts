/** A test signal with NAVDAT's timing and header. Its other cells are random 16-QAM: it has no pilots and no data. */
import { hexOfBits } from '../../coding/bits';
import { fft } from '../../dsp/fft';
import { rotate } from '../../dsp/rotate';
import { Mixer } from '../../dsp/mixer';
import { Random } from '../../dsp/random';
import { Resampler } from '../../dsp/resampler';
import type { Lanes } from '../../dsp/stage';
import type { Burst, TransmitRequest } from '../system-code';
import { CARRIER_SPACING_HZ, NAVDAT_HZ } from './index';
import {
  AUDIO_CENTER_HZ,
  carriersOf,
  FRAME_S,
  FRAME_SYMBOLS,
  GUARD_SAMPLES,
  headerBits,
  headerCell,
  SYMBOL_SAMPLES,
} from './ofdm';

/** Twice the receiver's, which leaves the resampler room. */
const SIZE = 512;
const OVERSAMPLING = 2;
const RMS = 0.18;
/** Silence before the first frame and after the last. */
const MARGIN_S = 0.02;
/** Makes the mean power of levels ±1 and ±3 on both axes 1. */
const QAM_UNIT = 1 / Math.sqrt(10);

export function* transmit(
  { sampleRateHz, durationS, seed }: TransmitRequest,
  lanes: Lanes,
  reach: number,
  headerOf: (carrier: number) => number = headerCell,
): Generator<Burst> {
  const random = new Random(seed);
  const resampler = new Resampler(2, SIZE * CARRIER_SPACING_HZ, sampleRateHz);
  const mixer = new Mixer(2, sampleRateHz, AUDIO_CENTER_HZ);
  const scale = RMS / Math.sqrt(2 * reach);
  const level = (): number => QAM_UNIT * (2 * random.integer(0, 4) - 3);
  let startSample = Math.round(MARGIN_S * sampleRateHz);

  function symbolAt(index: number): number[] {
    const start = OVERSAMPLING * index * SYMBOL_SAMPLES;
    const first = Math.ceil(start);
    const cells = new Float32Array(2 * SIZE);
    for (const carrier of carriersOf(reach)) {
      const [re, im] = index % FRAME_SYMBOLS === 0 ? [headerOf(carrier), 0] : [level(), level()];
      cells.set([scale * re, scale * im], 2 * (carrier + SIZE / 2));
    }
    const slope = (2 * Math.PI * (first - start - OVERSAMPLING * GUARD_SAMPLES)) / SIZE;
    rotate(cells, (-slope * SIZE) / 2, slope);
    fft(cells, 'inverse');
    rotate(cells, 0, Math.PI);
    const count = Math.ceil(OVERSAMPLING * (index + 1) * SYMBOL_SAMPLES) - first;
    return Array.from({ length: 2 * count }, (_, at) => cells[at % cells.length]);
  }

  function burstOf(floats: number[], sent: string[]): Burst {
    const iq = resampler.process(Float32Array.from(floats));
    const samples = lanes === 2 ? iq.slice() : mixer.process(iq).filter((_, at) => at % 2 === 0);
    const burst = { startSample, samples, frequencyHz: lanes === 2 ? NAVDAT_HZ : undefined, sent };
    startSample += samples.length / lanes;
    return burst;
  }

  for (let frame = 0; (frame + 1) * FRAME_S + 2 * MARGIN_S <= durationS; frame++) {
    const symbols = Array.from({ length: FRAME_SYMBOLS }, (_, symbol) => symbolAt(frame * FRAME_SYMBOLS + symbol));
    yield burstOf(symbols.flat(), [hexOfBits(headerBits(reach))]);
  }
  yield burstOf(new Array<number>(2 * SIZE).fill(0), []);
}
