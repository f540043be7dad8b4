import type { SystemCode } from '../system-code';
import { dissect } from './dissect';
import { modulators } from './modulator';
import { audioReceiver, beaconReceiver, hfReceiver, vhfReceiver } from './receiver';
import { rawOf } from './signals';
import { ToneSummarizer } from './summary';

export const code: SystemCode = {
  receivers: { audio: audioReceiver, beacon: beaconReceiver, vhf: vhfReceiver, hf: hfReceiver },
  modulators,
  createDissector: () => ({ dissect }),
  createSummarizer: () => new ToneSummarizer(),
  raw: (frame) => rawOf(frame.bits),
  logFormats: [],
};
