import { PREAMBLE_SLOTS } from '../../coding/aes3-subframe';
import type { SoundSink } from '../../frame/sound';
import { STATUS_BITS } from '../common/channel-status';
import { AUDIO_BITS } from './frames';
import { isNear, nominalRateHz } from './rates';

/** More than two blocks, so that channel status is known before the first sound is given. */
const HELD_FRAMES = 1024;
const FULL_SCALE = 2 ** (AUDIO_BITS - 1);

/** Gathers audio words into blocks of sound. A subframe without its partner is left out. */
export class SoundGatherer {
  /** Both subframes carry one signal. */
  isDoubleRate = false;
  private readonly samples = new Float32Array(2 * HELD_FRAMES);
  private filled = 0;
  private hasFirst = false;
  private measuredHz = 0;
  private rateHz = 0;

  constructor(private readonly sink: SoundSink) {}

  /** `channel` is 0 or 1, and `data` the subframe's slots. */
  add(channel: number, data: number, frameRateHz: number): void {
    const word = (data << (32 - AUDIO_BITS - PREAMBLE_SLOTS)) >> (32 - AUDIO_BITS);
    this.samples[this.filled + channel] = word / FULL_SCALE;
    this.measuredHz = frameRateHz;
    if (channel === 1 && this.hasFirst) this.filled += 2;
    this.hasFirst = channel === 0;
    if (this.filled === this.samples.length) this.flush();
  }

  /** What follows may have another rate. A few frames, as from a clock that is settling, wait and take that rate. */
  interrupt(): void {
    this.hasFirst = false;
    if (this.filled >= 2 * STATUS_BITS || isNear(this.measuredHz, this.rateHz)) this.flush();
  }

  flush(): void {
    if (this.filled === 0) return;
    const { measuredHz } = this;
    if (!isNear(measuredHz, this.rateHz)) this.rateHz = nominalRateHz(measuredHz) ?? Math.round(measuredHz);
    const channelCount = this.isDoubleRate ? 1 : 2;
    const samples = this.samples.subarray(0, this.filled);
    this.sink({ sampleRateHz: (2 * this.rateHz) / channelCount, channelCount, samples });
    this.filled = 0;
  }
}
