import { downconverter, stopBandwidthOf, WIDEST_HALVER_PASS, type ChannelShape } from './downconverter';
import { Halver } from './halver';
import type { Stage } from './stage';

interface Tap {
  rung: number;
  stage: Stage;
  deliver(samples: Float32Array): void;
}

/**
 * Serves many channels from one IQ stream. It keeps a ladder of copies, each at half the rate of the one above,
 * and a channel starts from the lowest that still holds it: channels near the centre share nearly all their work.
 */
export class FrontEnd {
  private readonly halvers: Halver[] = [];
  private readonly taps = new Set<Tap>();

  constructor(private readonly sampleRateHz: number) {}

  /** The channel's time starts with the next block, to within a few of its samples. Returns how to close it. */
  open(offsetHz: number, shape: ChannelShape, deliver: (samples: Float32Array) => void): () => void {
    const edgeHz = Math.abs(offsetHz) + stopBandwidthOf(shape) / 2;
    let rung = 0;
    let rateHz = this.sampleRateHz;
    for (; edgeHz / rateHz <= rungPass(rung, this.sampleRateHz) && rateHz >= 2 * shape.outputRateHz; rateHz /= 2) {
      this.halvers[rung] ??= new Halver(rungPass(rung, this.sampleRateHz));
      rung++;
    }
    const tap: Tap = { rung, stage: downconverter(2, rateHz, offsetHz, shape), deliver };
    this.taps.add(tap);
    return () => {
      this.taps.delete(tap);
      this.halvers.length = Math.max(0, ...Array.from(this.taps, (other) => other.rung));
    };
  }

  push(samples: Float32Array): void {
    const rungs = [samples];
    for (const halver of this.halvers) rungs.push(halver.process(rungs[rungs.length - 1]));
    for (const tap of this.taps) tap.deliver(tap.stage.process(rungs[tap.rung]));
  }
}

/** Rungs at the full rate cost the most, so they keep only the middle of the band, with a short filter. */
function rungPass(rung: number, sampleRateHz: number): number {
  const SHARED_HALF_WIDTH_HZ = 64_000;
  return Math.min(WIDEST_HALVER_PASS, (SHARED_HALF_WIDTH_HZ * 2 ** rung) / sampleRateHz);
}
