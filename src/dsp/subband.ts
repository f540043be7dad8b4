import { lowPass, type Pulse } from './filter-design';
import { INPUT, kernel, OUTPUT, TABLE } from './kernels/workspace';
import { Mixer } from './mixer';
import { Resampler } from './resampler';
import { Chain, type Stage } from './stage';
import { WindowedStage } from './windowed-stage';

const filterSubband = kernel('filterSubband');

/** Keeps the band around `centerHz` of real samples, at every `step`-th sample, without moving it to 0 Hz. */
class BandPassDecimator extends WindowedStage {
  private readonly taps: Float32Array;

  constructor(
    sampleRateHz: number,
    centerHz: number,
    private readonly step: number,
    pulse: Pulse,
  ) {
    const lookBack = Math.ceil(pulse.halfSpanS * sampleRateHz);
    const length = Math.ceil((2 * lookBack + 1) / 4) * 4;
    super({ inputLanes: 1, outputLanes: 2, length, lookBack, step });
    this.taps = Float32Array.from({ length: 2 * length }, (_, index) => {
      const ageS = (lookBack - (index % length)) / sampleRateHz;
      return ((index < length ? Math.cos : Math.sin)(2 * Math.PI * centerHz * ageS) * pulse.at(ageS)) / sampleRateHz;
    });
  }

  protected run(outputCount: number): void {
    TABLE.floats.set(this.taps);
    filterSubband(INPUT.address, OUTPUT.address, outputCount, TABLE.address, this.taps.length / 2, this.step);
  }
}

/**
 * Takes a narrow band out of real samples, as complex samples filtered with `pulse`. It mixes only after the rate
 * has dropped, which makes it several times cheaper than `downconverter` for a subcarrier.
 */
export function subband(
  inputRateHz: number,
  centerHz: number,
  shape: { bandwidthHz: number; outputRateHz: number; pulse: Pulse },
): Stage {
  const step = Math.max(1, Math.floor(inputRateHz / shape.outputRateHz));
  const rateHz = inputRateHz / step;
  const passHz = shape.bandwidthHz / 2;
  return new Chain([
    new BandPassDecimator(inputRateHz, centerHz, step, lowPass(passHz, rateHz - passHz)),
    new Mixer(2, rateHz, -centerHz),
    new Resampler(2, rateHz, shape.outputRateHz, shape.pulse),
  ]);
}
