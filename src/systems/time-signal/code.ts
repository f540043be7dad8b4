import type { SystemCode } from '../system-code';
import { dissect } from './dissect';
import { heardOf, rawOf } from './minute';
import { audioModulator, iqModulator } from './modulator';
import { audioReceiver, iqReceiver } from './receiver';
import { TimeSummarizer } from './summary';

export const code: SystemCode = {
  receivers: { audio: audioReceiver, iq: iqReceiver },
  modulators: { audio: audioModulator, iq: iqModulator },
  createDissector: () => ({ dissect }),
  createSummarizer: () => new TimeSummarizer(),
  raw: (frame) => rawOf(heardOf(frame)),
  logFormats: [],
};
