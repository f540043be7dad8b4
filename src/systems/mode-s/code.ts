import { hexOfBits } from '../../coding/bits';
import type { SystemCode } from '../system-code';
import { dissect } from './dissect';
import { avrLog, hexLogs } from './logs';
import { modulator } from './modulator';
import { Positions, type Located } from './positions';
import { ModeSReceiver } from './receiver';
import { ModeSSummarizer } from './summary';

export const code: SystemCode<Located> = {
  receivers: { iq: (context) => new ModeSReceiver(context) },
  modulators: { iq: modulator },
  createDissector() {
    const positions = new Positions();
    return { follow: (frame) => positions.follow(frame), dissect };
  },
  createSummarizer: () => new ModeSSummarizer(),
  raw: ({ bits }) => hexOfBits(bits),
  logFormats: [avrLog, ...hexLogs],
};
