import type { SystemCode } from '../system-code';
import { codeLogs } from './code-log';
import { dissect } from './dissect';
import { modulators } from './modulator';
import { audioReceiver, hfReceiver, vhfReceiver } from './receiver';
import { CallSummarizer } from './summary';
import { rawOf } from './tones';

export const code: SystemCode = {
  receivers: { audio: audioReceiver, hf: hfReceiver, vhf: vhfReceiver },
  modulators,
  createDissector: () => ({ dissect }),
  createSummarizer: () => new CallSummarizer(),
  raw: (frame) => rawOf(frame.bits),
  logFormats: codeLogs,
};
