import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from './kernels/workspace';
import { WindowedStage } from './windowed-stage';

const searchSidebands = kernel('searchSidebands');

/** The search's bins are the sample rate over this. */
export const SIDEBAND_FFT_SIZE = 128;

/** A carrier that one tone modulates in phase, as the training sequence of an FSK burst does. */
export interface SidebandPattern {
  /** From half the FFT size to all of it. */
  windowSamples: number;
  hopSamples: number;
  toneBins: number;
  /** The amplitudes of the carrier and of each first sideband: Bessel's J0 and J1 of the phase swing. */
  carrier: number;
  sideband: number;
  /** How far to either side the carrier is sought, and how far round it the signal reaches. Together under half the FFT. */
  searchBins: number;
  bandBins: number;
}

const TWIDDLES = Float32Array.from({ length: 2 * SIDEBAND_FFT_SIZE }, (_, at) =>
  (at & 1 ? Math.sin : Math.cos)((-2 * Math.PI * (at >> 1)) / SIDEBAND_FFT_SIZE),
);

/**
 * Seeks the pattern at every frequency at once. For each hop it gives a pair: the share of the power round the best
 * carrier that fits the pattern (so level and distant signals do not matter), and that carrier's bin.
 */
export class SidebandSearch extends WindowedStage {
  /** @param leastScore Scores under this are of no interest, and may read lower than they are. */
  constructor(
    private readonly pattern: SidebandPattern,
    private readonly leastScore = 0,
  ) {
    super({ inputLanes: 2, outputLanes: 2, length: pattern.windowSamples, lookBack: 0, step: pattern.hopSamples });
  }

  protected run(outputCount: number): void {
    const { windowSamples, hopSamples, toneBins, carrier, sideband, searchBins, bandBins } = this.pattern;
    TABLE.floats.set(TWIDDLES);
    searchSidebands(
      INPUT.address,
      OUTPUT.address,
      outputCount,
      TABLE.address,
      SCRATCH.address,
      windowSamples,
      hopSamples,
      toneBins,
      carrier,
      sideband,
      searchBins,
      bandBins,
      this.leastScore,
    );
  }
}
