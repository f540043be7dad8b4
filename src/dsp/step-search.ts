import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from './kernels/workspace';

const unitTurns = kernel('unitTurns');
const matchSteps = kernel('matchSteps');

/** Kernels run on to a whole vector. */
const OVERRUN_SAMPLES = 4;

/**
 * Matches complex samples with words of phase steps from symbol to symbol. Neither the level, the carrier's offset nor
 * the sense of the spectrum changes a match: 1 is perfect, and noise gives about 1 over the count of steps.
 */
export class StepSearch {
  /** From a word's first symbol to its last. */
  readonly spanSamples: number;
  private readonly stepCount: number;
  private readonly steps: Float32Array;

  /** @param words In radians, all of one length. */
  constructor(
    private readonly words: readonly (readonly number[])[],
    private readonly samplesPerSymbol: number,
  ) {
    const stepCount = (this.stepCount = words[0].length);
    this.spanSamples = stepCount * samplesPerSymbol;
    this.steps = Float32Array.from(words.flat().flatMap((step) => [Math.cos(step), Math.sin(step)])).map(
      (value) => value / stepCount,
    );
  }

  /** Fills `matches` with the best word's match from each sample on. `iq` holds `spanSamples` more than that. */
  match(iq: Float32Array, matches: Float32Array): void {
    const { samplesPerSymbol: lag, stepCount } = this;
    const turnCount = iq.length / 2 - lag;
    const turnsIm = SCRATCH.address + 4 * (turnCount + 2 * OVERRUN_SAMPLES);
    INPUT.floats.set(iq);
    INPUT.floats.fill(0, iq.length, iq.length + 2 * OVERRUN_SAMPLES);
    TABLE.floats.set(this.steps);
    OUTPUT.floats.fill(0, 0, matches.length);
    unitTurns(INPUT.address, lag, SCRATCH.address, turnsIm, turnCount);
    for (let word = 0; word < this.words.length; word++) {
      const steps = TABLE.address + 8 * stepCount * word;
      matchSteps(SCRATCH.address, turnsIm, lag, steps, stepCount, OUTPUT.address, matches.length);
    }
    matches.set(OUTPUT.floats.subarray(0, matches.length));
  }
}
