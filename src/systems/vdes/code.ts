import type { SystemCode } from '../system-code';
import { createDissector, rawOf } from './dissector';
import { LANES } from './radio/lanes';
import { VdesReceiver } from './radio/receiver';
import type { Joined } from './reassembly';
import { VdesSummarizer } from './summary/summarizer';
import { MODULATORS } from './transmit/modulators';

export const code: SystemCode<Joined | undefined> = {
  receivers: {
    vde: (context) => new VdesReceiver(context, LANES.vde),
    asm: (context) => new VdesReceiver(context, LANES.asm),
    sat: (context) => new VdesReceiver(context, LANES.sat),
  },
  modulators: MODULATORS,
  createDissector,
  createSummarizer: () => new VdesSummarizer(),
  raw: rawOf,
  logFormats: [],
};
