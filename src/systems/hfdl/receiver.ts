import { powerToDb } from '../../dsp/decibels';
import { downconverter } from '../../dsp/downconverter';
import { History } from '../../dsp/history';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import { decodeBurst } from './burst-decoder';
import { CAPTURE_HZ, CARRIER_HZ, CHANNEL_SHAPE } from './index';
import { ECHO_REACH, MARGIN_SYMBOLS, MatchedBurst, RATE_HZ, SAMPLES_PER_SYMBOL, type Sighting } from './matched-burst';
import { findPreambles, SEARCH_HOP, SEARCH_SAMPLES } from './preamble-search';
import { traceOf } from './trace';
import { durationOf, formatOf, FORMATS, PREKEY_SYMBOLS, SYMBOL_RATE_HZ, SYNC_WORD } from './waveform';

const PREKEY_S = PREKEY_SYMBOLS / SYMBOL_RATE_HZ;
const KEPT_SAMPLES = Math.ceil(RATE_HZ * Math.max(...FORMATS.map(durationOf))) + SEARCH_SAMPLES;
/** Sightings this close are one burst: its echoes, or one half of its sync word taken for the other. */
const SAME_BURST_SAMPLES = (SYNC_WORD.length / 2 + 2 * ECHO_REACH) * SAMPLES_PER_SYMBOL;
/** A signal further off than this is not on the channel's frequency, and its frames say where it is. */
const ON_CHANNEL_HZ = 200;
/** Lower, too much of the signal would fold round 0 Hz. */
const AUDIO_CAPTURE_HZ = 1000;
/** Under this the probes did not bear the preamble out, so it was chance. */
const LEAST_FAILED_SNR_DB = -10;

const endOf = ({ position, format }: Sighting): number =>
  position + SAMPLES_PER_SYMBOL * (format.symbolCount + MARGIN_SYMBOLS);

/** How a mode tells where a signal was, and how strong, from what was measured in its channel. */
type Placing = (offsetHz: number, power: number) => Pick<Reception, 'signalOffsetHz' | 'levelDbfs'>;

class BurstReceiver implements Receiver {
  private readonly history = new History(2, KEPT_SAMPLES);
  private searched = 0;
  private waiting: Sighting[] = [];

  constructor(
    private readonly context: ReceiverContext,
    private readonly captureHz: number,
    private readonly place: Placing,
  ) {
    const { sought } = context;
    const format = formatOf(sought?.tags?.bitRate, sought?.tags?.slots);
    if (!sought || !format) return;
    // The frame says where its burst is, so even one that was barely found is drawn.
    const position = Math.round((sought.timeS + sought.durationS) * RATE_HZ) - SAMPLES_PER_SYMBOL * format.symbolCount;
    this.waiting.push({ position, carrierHz: sought.frequencyErrorHz ?? 0, format, strength: 1 });
    this.searched = Infinity;
  }

  push(samples: Float32Array): void {
    this.history.append(samples, () => this.catchUp(this.history.end));
  }

  end(): void {
    while (this.searched < this.history.end) this.search();
    for (const sighting of this.waiting.splice(0)) this.decode(sighting);
  }

  private catchUp(end: number): void {
    while (this.searched + SEARCH_SAMPLES <= end) this.search();
    while (this.waiting.length > 0 && endOf(this.waiting[0]) <= end) this.decode(this.waiting.splice(0, 1)[0]);
  }

  private search(): void {
    for (const found of findPreambles(this.history, this.searched, this.captureHz)) {
      const twins = this.waiting.filter(
        ({ position, carrierHz }) =>
          Math.abs(position - found.position) <= SAME_BURST_SAMPLES &&
          Math.abs(carrierHz - found.carrierHz) < SYMBOL_RATE_HZ,
      );
      if (twins.some(({ strength }) => strength >= found.strength)) continue;
      this.waiting = [...this.waiting.filter((one) => !twins.includes(one)), found].sort((a, b) => endOf(a) - endOf(b));
    }
    this.searched += SEARCH_HOP;
  }

  private decode({ position, carrierHz, format }: Sighting): void {
    const burst = new MatchedBurst(this.history, position, carrierHz, format.symbolCount).synchronized(format);
    const decoded = decodeBurst(burst.samples, format);
    const { signalPower, noise } = decoded.channel;
    const snrDb = powerToDb(signalPower / noise);
    if (!decoded.isGood && snrDb < LEAST_FAILED_SNR_DB && !this.context.sought) return;
    // A source may begin inside the prekey.
    const timeS = Math.max(0, burst.startS - PREKEY_S);
    const reception: Reception = {
      timeS,
      durationS: burst.startS + format.symbolCount / SYMBOL_RATE_HZ - timeS,
      bits: decoded.bits,
      check: decoded.isGood ? 'ok' : 'failed',
      snrDb,
      frequencyErrorHz: burst.carrierHz,
      tags: { bitRate: format.bitRate, slots: format.slots },
      ...this.place(burst.carrierHz, signalPower),
    };
    this.context.emit(reception, () => traceOf(burst, decoded, format));
  }
}

export function iqReceiver(context: ReceiverContext): Receiver {
  return new BurstReceiver(context, CAPTURE_HZ, (offsetHz, power) => ({
    signalOffsetHz: Math.abs(offsetHz) > ON_CHANNEL_HZ ? offsetHz : undefined,
    levelDbfs: powerToDb(power),
  }));
}

export function audioReceiver(context: ReceiverContext): Receiver {
  const toComplex = downconverter(1, context.sampleRateHz, CARRIER_HZ, CHANNEL_SHAPE);
  const receiver = new BurstReceiver(context, AUDIO_CAPTURE_HZ, (offsetHz, power) => ({
    signalOffsetHz: CARRIER_HZ + offsetHz,
    // A real signal leaves half of its power at negative frequencies.
    levelDbfs: powerToDb(2 * power),
  }));
  return { push: (samples) => receiver.push(toComplex.process(samples)), end: () => receiver.end() };
}
