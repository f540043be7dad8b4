import type { SystemCode } from '../system-code';
import { BIT_LOG } from './bit-log';
import { dissect, rawOf } from './dissect';
import { transmit } from './modulator';
import { audioReceiver, LoranReceiver } from './receiver';
import { LoranSummarizer } from './summary';

export const code: SystemCode = {
  receivers: { iq: (context) => new LoranReceiver(context), audio: audioReceiver },
  modulators: { iq: (request) => transmit(request, 2), audio: (request) => transmit(request, 1) },
  createDissector: () => ({ dissect }),
  createSummarizer: () => new LoranSummarizer(),
  raw: rawOf,
  logFormats: [BIT_LOG],
};
