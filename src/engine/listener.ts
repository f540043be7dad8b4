/** A channel as sound. */
import { downconverter } from '../dsp/downconverter';
import { powerToDb } from '../dsp/decibels';
import { lowPass } from '../dsp/filter-design';
import { FmDiscriminator } from '../dsp/fm-discriminator';
import { FmStereoDecoder } from '../dsp/fm-stereo';
import { Mixer } from '../dsp/mixer';
import { Resampler } from '../dsp/resampler';
import { Chain, ReusedBuffer, type Stage } from '../dsp/stage';
import type { ListenMode } from '../systems/system';
import type { Band } from './channel-plan';
import { LISTEN_MODES, SOUND_RATE_HZ, type ListenRequest } from './listen-modes';

const MULTIPLEX_RATE_HZ = 240_000;
/** A sound file that reaches past the stereo subcarrier is an FM multiplex. */
const LEAST_MULTIPLEX_RATE_HZ = 110_000;
const BROADCAST_DEVIATION_HZ = 75_000;
const NARROW_DEVIATION_HZ = 5000;
const NARROW_RATE_HZ = 24_000;
const CW_PITCH_HZ = 700;
/** Peaks are brought to this level, and the gain recovers over this time. */
const AGC_TARGET = 0.4;
const AGC_RELEASE_S = 1.5;
const SQUELCH_HYSTERESIS_DB = 3;
const DC_CUT_HZ = 40;

/** Complex samples to real ones, with any carrier taken out. All but FM also get automatic gain. */
class Detector implements Stage {
  private readonly output = new ReusedBuffer();
  private readonly shift: Stage | undefined;
  private mean = 0;
  private peak = 1e-6;

  constructor(private readonly mode: ListenMode) {
    const { middleHz } = LISTEN_MODES[mode];
    if (mode === 'nfm') this.shift = new FmDiscriminator(NARROW_RATE_HZ, NARROW_DEVIATION_HZ / AGC_TARGET);
    else if (mode !== 'am') this.shift = new Mixer(2, NARROW_RATE_HZ, mode === 'cw' ? CW_PITCH_HZ : middleHz);
  }

  process(iq: Float32Array): Float32Array {
    const { mode } = this;
    const input = this.shift?.process(iq) ?? iq;
    const output = this.output.take(iq.length / 2);
    const release = 1 - 1 / (AGC_RELEASE_S * NARROW_RATE_HZ);
    for (let n = 0; n < output.length; n++) {
      const value =
        mode === 'nfm' ? input[n] : mode === 'am' ? Math.sqrt(input[2 * n] ** 2 + input[2 * n + 1] ** 2) : input[2 * n];
      this.mean += ((value - this.mean) * 2 * Math.PI * DC_CUT_HZ) / NARROW_RATE_HZ;
      this.peak = Math.max(Math.abs(value), this.peak * release, 1e-9);
      output[n] = (value - this.mean) * (mode === 'nfm' ? 1 : AGC_TARGET / this.peak);
    }
    return output;
  }
}

class BothEars implements Stage {
  private readonly output = new ReusedBuffer();

  process(mono: Float32Array): Float32Array {
    const output = this.output.take(2 * mono.length);
    for (let n = 0; n < mono.length; n++) output[2 * n] = output[2 * n + 1] = mono[n];
    return output;
  }
}

/** Gives left and right interleaved, at `SOUND_RATE_HZ`. */
export class Listener implements Stage {
  levelDbfs = -Infinity;
  isOpen = true;
  squelchDbfs: number | undefined;
  private readonly channel: Stage | undefined;
  private readonly demodulator: Stage;
  private readonly stereo: FmStereoDecoder | undefined;

  constructor({ kind, sampleRateHz }: Band, { mode, offsetHz, deemphasisUs, squelchDbfs }: ListenRequest) {
    const { bandwidthHz, middleHz } = LISTEN_MODES[mode];
    this.squelchDbfs = squelchDbfs;
    if (kind === 'audio') {
      const isMultiplex = mode === 'wfm' && sampleRateHz >= LEAST_MULTIPLEX_RATE_HZ;
      this.stereo = isMultiplex ? new FmStereoDecoder(sampleRateHz, SOUND_RATE_HZ, deemphasisUs) : undefined;
      this.demodulator = this.stereo ?? new Chain([new Resampler(1, sampleRateHz, SOUND_RATE_HZ), new BothEars()]);
    } else if (mode === 'wfm') {
      this.channel = downconverter(2, sampleRateHz, offsetHz, { bandwidthHz, outputRateHz: MULTIPLEX_RATE_HZ });
      this.stereo = new FmStereoDecoder(MULTIPLEX_RATE_HZ, SOUND_RATE_HZ, deemphasisUs);
      this.demodulator = new Chain([new FmDiscriminator(MULTIPLEX_RATE_HZ, BROADCAST_DEVIATION_HZ), this.stereo]);
    } else {
      const shape = {
        bandwidthHz,
        stopBandwidthHz: bandwidthHz + Math.max(600, bandwidthHz / 5),
        outputRateHz: NARROW_RATE_HZ,
      };
      this.channel = downconverter(2, sampleRateHz, offsetHz + middleHz, shape);
      const speech = lowPass(mode === 'nfm' ? 3400 : 4500, 6000);
      this.demodulator = new Chain([
        new Detector(mode),
        new Resampler(1, NARROW_RATE_HZ, SOUND_RATE_HZ, speech),
        new BothEars(),
      ]);
    }
  }

  get isStereo(): boolean {
    return this.stereo?.hasPilot ?? false;
  }

  process(samples: Float32Array): Float32Array {
    const narrow = this.channel?.process(samples) ?? samples;
    if (narrow.length > 0) {
      let energy = 0;
      for (const value of narrow) energy += value * value;
      this.levelDbfs = powerToDb((2 * energy) / narrow.length);
      this.isOpen = this.levelDbfs > (this.squelchDbfs ?? -Infinity) - (this.isOpen ? SQUELCH_HYSTERESIS_DB : 0);
    }
    const sound = this.demodulator.process(narrow);
    return this.isOpen ? sound : sound.fill(0);
  }
}
