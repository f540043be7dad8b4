import { bitsOfHex } from '../../coding/bits';
import { bitsOfStatus, checkOfStatus } from '../common/channel-status';
import type { LogFormat, SystemCode } from '../system-code';
import { dissect } from './dissector';
import { rawOf } from './frames';
import { transmit } from './modulator';
import { Aes3Receiver } from './receiver';
import { Aes3Summarizer } from './summary';

const STATUS_LOG: LogFormat = {
  label: 'AES3 channel status in hex',
  ambiguous: true,
  createReader: (emit) => ({
    read(line) {
      const status = /^([0-9a-f]{2}[ ,:]*){24}$/i.test(line) ? bitsOfHex(line.replace(/[ ,:]/g, ''))?.bytes : undefined;
      if (!status) return 'foreign';
      emit({ bits: bitsOfStatus(status), check: checkOfStatus(status) });
      return 'taken';
    },
  }),
};

export const code: SystemCode = {
  receivers: { line: (context) => new Aes3Receiver(context) },
  modulators: { line: transmit },
  createDissector: () => ({ dissect }),
  createSummarizer: () => new Aes3Summarizer(),
  raw: rawOf,
  logFormats: [STATUS_LOG],
};
