import { DcRemover } from './dc-remover';

/** Blocks of one sample all weigh the same, which makes a plain notch: for signals that may be there all the time. */
export class DcBlocker extends DcRemover {
  /** @param memorySamples The time constant. It starts as a plain mean, so it has no time to settle. */
  constructor(memorySamples: number) {
    super(1, memorySamples);
  }
}
