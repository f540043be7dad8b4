import type { SystemCode } from '../system-code';
import { audioReceiver } from './audio-receiver';
import { dissect } from './dissect';
import { checkedLog, uncheckedLog } from './hex-log';
import { iqReceiver } from './iq-receiver';
import { rawOf } from './message';
import { audioModulator, iqModulator } from './modulator';
import { BeaconSummarizer } from './summary';

export const code: SystemCode = {
  receivers: { iq: iqReceiver, audio: audioReceiver },
  modulators: { iq: iqModulator, audio: audioModulator },
  createDissector: () => ({ dissect }),
  createSummarizer: () => new BeaconSummarizer(),
  raw: rawOf,
  logFormats: [checkedLog, uncheckedLog],
};
