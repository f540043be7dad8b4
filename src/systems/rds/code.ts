import type { SystemCode } from '../system-code';
import { RdsDissector } from './dissector';
import type { Carried } from './follow/carried';
import { rawOf } from './group';
import { BIT_STRING_LOG } from './logs/bit-string';
import { createSpyWriter, HEX_LOG } from './logs/hex';
import { FmReceiver } from './receiver/fm';
import { createAudioReceiver } from './receiver/multiplex';
import { RdsSummarizer } from './summary/summarizer';
import { fmBursts, multiplexBursts } from './transmitter/modulators';

export const code: SystemCode<Carried> = {
  receivers: { fm: (context) => new FmReceiver(context), mpx: createAudioReceiver },
  modulators: { fm: fmBursts, mpx: multiplexBursts },
  createDissector: (options) => new RdsDissector(options),
  createSummarizer: (options) => new RdsSummarizer(options),
  raw: rawOf,
  logFormats: [HEX_LOG, BIT_STRING_LOG],
  writers: { spy: createSpyWriter },
};
