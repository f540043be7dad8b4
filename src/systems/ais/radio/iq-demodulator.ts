/** The IQ receiver's demodulator: coherent first, and a discriminator for strong bursts that are too bent for that. */
import { DcRemover } from '../../../dsp/dc-remover';
import { powerToDb } from '../../../dsp/decibels';
import { downconverter, type ChannelShape } from '../../../dsp/downconverter';
import { FmDiscriminator } from '../../../dsp/fm-discriminator';
import { SidebandSearch } from '../../../dsp/sideband-search';
import type { Stage } from '../../../dsp/stage';
import { meanOf } from '../../../dsp/statistics';
import { DEVIATION_HZ, SAMPLES_PER_SYMBOL, SLOT_SYMBOLS, WORKING_RATE_HZ } from '../air';
import { AudioDemodulator } from './audio-demodulator';
import { BURST_SAMPLES, type Demodulated, type Demodulator, type Find } from './burst-receiver';
import { CoherentDemodulator } from './coherent-demodulator';
import { BIN_HZ, TRAINING_PATTERN } from './coherent-sync';
import { TRUSTED_TRAINING } from './packet';

const IF_FILTER: ChannelShape = { bandwidthHz: 8000, stopBandwidthHz: 17_000, outputRateHz: WORKING_RATE_HZ };
/** Under this a burst is too weak for a discriminator, and trying would only cost time and risk. */
const LEAST_SCORE_FOR_DISCRIMINATOR = 0.48;
/** The offset is the mean of about 1.7 s, in blocks of a quarter slot. */
const DC_BLOCK_SAMPLES = (SLOT_SYMBOLS * SAMPLES_PER_SYMBOL) / 4;
const DC_BLOCKS = 256;

export class IqDemodulator implements Demodulator {
  readonly lanes = 2;
  readonly front = new DcRemover(DC_BLOCK_SAMPLES, DC_BLOCKS);
  readonly leastScore = 0.4;
  private readonly coherent = new CoherentDemodulator();
  private readonly audio = new AudioDemodulator(WORKING_RATE_HZ);
  private readonly frequencies = new Float32Array(BURST_SAMPLES);

  createSearch(leastScore: number): Stage {
    return new SidebandSearch(TRAINING_PATTERN, leastScore);
  }

  demodulate(samples: Float32Array, { score, hint: bin }: Find): Demodulated | undefined {
    const heard = this.coherent.demodulate(samples, bin);
    if ((heard && heard.packet.check !== 'failed') || score < LEAST_SCORE_FOR_DISCRIMINATOR) return heard;
    const other = this.discriminate(samples, bin * BIN_HZ);
    return other && (other.packet.check !== 'failed' || !heard) ? other : heard;
  }

  /** It needs no steady phase, so it bears fast fading and transmitters that are far from true GMSK. */
  private discriminate(samples: Float32Array, carrierHz: number): Demodulated | undefined {
    const { frequencies } = this;
    const narrow = downconverter(2, WORKING_RATE_HZ, carrierHz, IF_FILTER).process(samples);
    frequencies.set(new FmDiscriminator(WORKING_RATE_HZ, DEVIATION_HZ).process(narrow));
    const heard = this.audio.demodulate(frequencies);
    if (!heard) return undefined;
    const first = Math.round(heard.firstSample);
    // The training has as many ups as downs, so its mean frequency is the carrier's.
    const training = frequencies.subarray(first, first + TRUSTED_TRAINING * SAMPLES_PER_SYMBOL);
    const burst = narrow.subarray(2 * first, 2 * (first + heard.packet.end * SAMPLES_PER_SYMBOL));
    heard.quality.frequencyErrorHz = carrierHz + DEVIATION_HZ * meanOf(training);
    heard.quality.levelDbfs = powerToDb(2 * meanOf(burst.map((value) => value * value)));
    return heard;
  }
}
