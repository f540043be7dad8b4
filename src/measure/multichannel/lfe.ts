/** Where the power of the low-frequency effects channel lies (ITU-R BS.775 Annex 7). */
import type { SoundBlock } from '../../frame/sound';
import { Periodogram, powerOfTwoFrom } from '../periodogram';
import { LFE_BAND_HZ, lfeVerdictOf, type LfeCheck } from './lfe-verdict';

const RESOLUTION_HZ = 2;
/** A quarter of their length apart, the squares of Hann windows add up evenly, so every sample counts alike. */
const HOPS = 4;
/** A Hann window spreads a tone over two bins each way, and one at the band's very edge is still inside. */
const EDGE_BINS = 2;
/** Bounds the memory at rates that no sound has. */
const LARGEST_SIZE = 2 ** 20;

export class LfeMeter {
  private periodogram: Periodogram | undefined;
  private window = new Float32Array(0);
  private filled = 0;
  private rateHz = 0;
  private durationS = 0;
  private peak = 0;
  private readonly powers = { below: 0, inside: 0, above: 0 };

  constructor(private readonly channel: number) {}

  push({ sampleRateHz, channelCount, samples }: SoundBlock): void {
    if (this.channel >= channelCount) return;
    if (sampleRateHz !== this.rateHz) this.restart(sampleRateHz);
    const { window } = this;
    let { peak } = this;
    for (let at = this.channel; at < samples.length; at += channelCount) {
      peak = Math.max(peak, Math.abs(samples[at]));
      window[this.filled++] = samples[at];
      if (this.filled === window.length) this.hop();
    }
    this.peak = peak;
    this.durationS += samples.length / channelCount / sampleRateHz;
  }

  finish(): LfeCheck {
    this.sumUp();
    const { below, inside, above } = this.powers;
    const total = below + inside + above || 1;
    const shares = { below: below / total, inside: inside / total, above: above / total };
    return { channel: this.channel, ...shares, verdict: lfeVerdictOf(shares.above, this.peak, this.durationS) };
  }

  private restart(rateHz: number): void {
    this.sumUp();
    const size = Math.min(LARGEST_SIZE, powerOfTwoFrom(rateHz / RESOLUTION_HZ));
    this.rateHz = rateHz;
    this.periodogram = new Periodogram(size, 1, 'hann');
    this.window = new Float32Array(size);
    this.filled = size - size / HOPS;
  }

  private hop(): void {
    const { window } = this;
    this.periodogram?.add(window.fill(0, this.filled), 0);
    window.copyWithin(0, window.length / HOPS);
    this.filled = Math.max(0, this.filled - window.length / HOPS);
  }

  private sumUp(): void {
    const { periodogram, powers } = this;
    if (!periodogram) return;
    while (this.filled > 0) this.hop();
    const binHz = this.rateHz / periodogram.size;
    const [lowest, highest] = [LFE_BAND_HZ[0] / binHz - EDGE_BINS, LFE_BAND_HZ[1] / binHz + EDGE_BINS];
    const weight = periodogram.count / binHz;
    periodogram.take().forEach((power, bin) => {
      // 0 Hz has no mirror image.
      powers[bin < lowest ? 'below' : bin > highest ? 'above' : 'inside'] += (bin === 0 ? 0.5 : 1) * weight * power;
    });
  }
}
