/** Subframes as the signal on a line. */
import {
  FRAME_UI,
  hasEvenParity,
  PREAMBLE_EDGES,
  PREAMBLE_SLOTS,
  PREAMBLE_UI,
  SUBFRAME_UI,
  type Preamble,
} from '../../coding/aes3-subframe';
import { hexOfBytes } from '../../coding/bits';
import { Random } from '../../dsp/random';
import { buildStatus, STATUS_BITS } from '../common/channel-status';
import type { Burst, TransmitRequest } from '../system-code';
import { AUDIO_BITS, PARITY_SLOT, STATUS_SLOT, USER_SLOT } from './frames';

export interface SentSubframe {
  preamble: Preamble;
  /** A bit a slot. */
  data: number;
}

export interface LineShape {
  sampleRateHz: number;
  frameRateHz: number;
  amplitude: number;
  /** How long an edge takes from level to level, along half a cosine. */
  edgeUi: number;
  /** How late the edge that starts a cell is. */
  jitterUi?: (cell: number) => number;
}

/** One block. `wordOf` gives a signed 24-bit word; `statuses` and `users` have 24 bytes a channel. */
export function subframesOfBlock(
  wordOf: (frame: number, channel: number) => number,
  statuses: readonly Uint8Array[],
  users: readonly Uint8Array[] = [],
): SentSubframe[] {
  return Array.from({ length: 2 * STATUS_BITS }, (_, place) => {
    const [frame, channel] = [place >> 1, place & 1];
    const bitOf = (bytes?: Uint8Array): number => ((bytes?.[frame >> 3] ?? 0) >> (frame & 7)) & 1;
    const audio = (wordOf(frame, channel) & (2 ** AUDIO_BITS - 1)) << PREAMBLE_SLOTS;
    const data = audio | (bitOf(users.at(channel)) << USER_SLOT) | (bitOf(statuses[channel]) << STATUS_SLOT);
    const preamble = channel === 1 ? 'Y' : frame === 0 ? 'Z' : 'X';
    return { preamble, data: hasEvenParity(data) ? data : data | (1 << PARITY_SLOT) };
  });
}

/** The cells that start with an edge, counted from `firstCell`. */
export function edgeCellsOf(subframes: readonly SentSubframe[], firstCell = 0): number[] {
  const cells: number[] = [];
  subframes.forEach(({ preamble, data }, index) => {
    const start = firstCell + index * SUBFRAME_UI;
    for (const cell of PREAMBLE_EDGES[preamble]) cells.push(start + cell);
    for (let cell = PREAMBLE_UI; cell < SUBFRAME_UI; cell++)
      if ((cell & 1) === 0 || (data >> (cell >> 1)) & 1) cells.push(start + cell);
  });
  return cells;
}

/** Draws a line piece by piece. It starts low. */
export class LineDrawer {
  sampleCount = 0;
  private level: number;

  constructor(private readonly shape: LineShape) {
    this.level = -shape.amplitude;
  }

  /** The samples up to the end of the last of these edges. */
  draw(edgeCells: readonly number[]): Float32Array {
    const { sampleRateHz, frameRateHz, edgeUi, jitterUi } = this.shape;
    const interval = sampleRateHz / frameRateHz / FRAME_UI;
    const width = edgeUi * interval;
    const starts = edgeCells.map((cell) => (cell + (jitterUi?.(cell) ?? 0)) * interval - width / 2 - this.sampleCount);
    const samples = new Float32Array(Math.ceil(starts[starts.length - 1] + width));
    let at = 0;
    for (const start of starts) {
      for (; at < start; at++) samples[at] = this.level;
      for (; at < start + width; at++) samples[at] = this.level * Math.cos((Math.PI * (at - start)) / width);
      this.level = -this.level;
    }
    this.sampleCount += samples.length;
    return samples;
  }
}

const LEAST_48_KHZ_RATE_HZ = 15e6;
/** The demo's crystal is 12 ppm fast, and its clock has some jitter at 5 kHz. */
const RATE_ERROR = 12e-6;
const JITTER_UI = 0.01;
const JITTER_HZ = 5000;
/** EBU R68 line-up level. */
const TONE_PEAK = 2 ** (AUDIO_BITS - 1) / 8;
const IDLE_UI = 16;
const NOON_S = 12 * 3600;
/** One audio bit is wrong in this subframe of the third block, to show how an error looks. */
const DAMAGED = { block: 2, place: 101, slot: 12 };

/** Line-up tones from a mixing desk, on a coaxial line. */
export function* transmit({ sampleRateHz, durationS, seed }: TransmitRequest): Generator<Burst> {
  const random = new Random(seed);
  const rateHz = sampleRateHz >= LEAST_48_KHZ_RATE_HZ ? 48_000 : 32_000;
  const tonesHz = [1000, 100 * random.integer(4, 9)];
  const firstAddress = NOON_S * rateHz + random.integer(0, 3600 * rateHz);
  const drawer = new LineDrawer({
    sampleRateHz,
    frameRateHz: rateHz * (1 + RATE_ERROR),
    amplitude: 0.5,
    edgeUi: 0.4,
    jitterUi: (cell) => JITTER_UI * Math.sin((2 * Math.PI * JITTER_HZ * cell) / FRAME_UI / rateHz),
  });
  for (let block = 0; drawer.sampleCount < durationS * sampleRateHz; block++) {
    const first = block * STATUS_BITS;
    const statuses = [1, 2].map((channelNumber) =>
      buildStatus({
        sampleRateHz: rateHz,
        wordLength: AUDIO_BITS,
        channelMode: 'stereo',
        channelNumber,
        origin: 'DESK',
        destination: 'TX1',
        localAddress: first,
        timeOfDayAddress: firstAddress + first,
        codes: { alignment: 1 },
      }),
    );
    const wordOf = (frame: number, channel: number): number =>
      Math.round(TONE_PEAK * Math.sin((2 * Math.PI * tonesHz[channel] * (first + frame)) / rateHz));
    const subframes = subframesOfBlock(wordOf, statuses);
    if (block === DAMAGED.block) subframes[DAMAGED.place].data ^= 1 << DAMAGED.slot;
    const startSample = drawer.sampleCount;
    const samples = drawer.draw(edgeCellsOf(subframes, IDLE_UI + first * FRAME_UI));
    const isWhole = drawer.sampleCount < durationS * sampleRateHz;
    yield { startSample, samples, sent: isWhole ? statuses.map(hexOfBytes) : [] };
  }
}
