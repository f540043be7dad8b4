import type { SystemCode } from '../system-code';
import { readStored } from './call-frame';
import { dissect } from './dissect';
import { modulator } from './modulator';
import { nmeaLog } from './nmea-reader';
import { writeNmea } from './nmea-writer';
import { hfAudioReceiver, hfReceiver, vhfAudioReceiver, vhfReceiver } from './receivers';
import { DscSummarizer } from './summary';
import { symbolLog } from './symbol-log';

export const code: SystemCode = {
  receivers: { vhf: vhfReceiver, 'vhf-audio': vhfAudioReceiver, hf: hfReceiver, 'hf-audio': hfAudioReceiver },
  modulators: {
    vhf: modulator('vhf', 'iq'),
    'vhf-audio': modulator('vhf', 'audio'),
    hf: modulator('hf', 'iq'),
    'hf-audio': modulator('hf', 'audio'),
  },
  createDissector: () => ({ dissect }),
  createSummarizer: (options) => new DscSummarizer(options),
  raw: (frame) => readStored(frame).call.symbols.join(' '),
  logFormats: [nmeaLog, symbolLog],
  writers: { nmea: () => writeNmea },
};
