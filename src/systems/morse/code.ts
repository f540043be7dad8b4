import type { SystemCode } from '../system-code';
import { textOf, wordsOf } from './alphabet';
import { dissect } from './dissect';
import { modulator } from './modulator';
import { audioReceiver, iqReceiver } from './receiver';
import { MorseSummarizer } from './summary';

export const code: SystemCode = {
  receivers: { audio: audioReceiver, iq: iqReceiver },
  modulators: { audio: modulator(1), iq: modulator(2) },
  createDissector: () => ({ dissect }),
  createSummarizer: () => new MorseSummarizer(),
  raw: (frame) => textOf(wordsOf(frame)),
  logFormats: [],
};
