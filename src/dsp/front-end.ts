import { floatsOf, type Samples } from './convert';
import { DcBlocker } from './dc-blocker';
import {
  downconverter,
  guardedHalfWidthOf,
  stopBandwidthOf,
  WIDEST_HALVER_PASS,
  type ChannelShape,
} from './downconverter';
import { Halver } from './halver';
import { Chain, ReusedBuffer, type Stage } from './stage';

const SPIKE_MEMORY_S = 0.5;
/** A wide signal hardly suffers from the tuner's DC spike, and one at the very centre has its own carrier there. */
const WIDEST_GUARDED_HZ = 50_000;
const LEAST_GUARDED_OFFSET_HZ = 100;

function holdsSpike(offsetHz: number, { bandwidthHz }: ChannelShape): boolean {
  const distanceHz = Math.abs(offsetHz);
  return bandwidthHz <= WIDEST_GUARDED_HZ && distanceHz >= LEAST_GUARDED_OFFSET_HZ && distanceHz < bandwidthHz / 2;
}

interface Tap {
  rung: number;
  stage: Stage;
  deliver: (samples: Float32Array) => void;
}

/**
 * Serves many channels from one IQ stream. It keeps a ladder of copies, each at half the rate of the one above,
 * and a channel starts from the lowest that still holds it: channels near the centre share nearly all their work.
 */
export class FrontEnd {
  private readonly halvers: Halver[] = [];
  private readonly taps = new Set<Tap>();
  private readonly floats = new ReusedBuffer();
  private readonly descended = new ReusedBuffer();

  constructor(private readonly sampleRateHz: number) {}

  /** The channel's time starts with the next block, to within a few of its samples. Returns how to close it. */
  open(offsetHz: number, shape: ChannelShape, deliver: (samples: Float32Array) => void): () => void {
    const edgeHz = Math.abs(offsetHz) + stopBandwidthOf(shape) / 2;
    let rung = 0;
    let rateHz = this.sampleRateHz;
    for (; edgeHz / rateHz <= rungPass(rung, this.sampleRateHz) && rateHz >= 2 * shape.outputRateHz; rateHz /= 2) {
      const pass = (Math.abs(offsetHz) + guardedHalfWidthOf(shape)) / rateHz;
      (this.halvers[rung] ??= new Halver(pass)).widen(pass);
      rung++;
    }
    const converter = downconverter(2, rateHz, offsetHz, shape);
    const stage = holdsSpike(offsetHz, shape)
      ? new Chain([new DcBlocker(SPIKE_MEMORY_S * rateHz), converter])
      : converter;
    const tap: Tap = { rung, stage, deliver };
    this.taps.add(tap);
    return () => {
      this.taps.delete(tap);
      this.halvers.length = Math.max(0, ...Array.from(this.taps, (other) => other.rung));
    };
  }

  push(samples: Samples): void {
    const rungs: Samples[] = [];
    let first = this.halvers.length;
    for (const { rung } of this.taps) first = Math.min(first, rung);
    rungs[first] = first === 0 ? samples : Halver.processThrough(this.halvers.slice(0, first), samples, this.descended);
    for (let rung = first; rung < this.halvers.length; rung++) rungs.push(this.halvers[rung].process(rungs[rung]));
    for (const { rung, stage, deliver } of this.taps) {
      const floats = (rungs[rung] = floatsOf(rungs[rung], this.floats));
      deliver(stage.process(floats));
    }
  }
}

/** Rungs at the full rate cost the most, so they keep only the middle of the band, with a short filter. */
function rungPass(rung: number, sampleRateHz: number): number {
  const SHARED_HALF_WIDTH_HZ = 64_000;
  return Math.min(WIDEST_HALVER_PASS, (SHARED_HALF_WIDTH_HZ * 2 ** rung) / sampleRateHz);
}
