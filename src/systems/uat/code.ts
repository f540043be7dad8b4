import { hexOfBits } from '../../coding/bits';
import type { SystemCode } from '../system-code';
import { dissect } from './dissect';
import { dump978Log } from './logs';
import { modulator } from './modulator';
import { Segments, type Completed } from './notices';
import { discriminatorReceiver, iqReceiver } from './receiver';
import { UatSummarizer } from './summary';

export const code: SystemCode<Completed> = {
  receivers: { iq: iqReceiver, discriminator: discriminatorReceiver },
  modulators: { iq: modulator },
  createDissector() {
    const segments = new Segments();
    return { follow: (frame) => segments.follow(frame), dissect };
  },
  createSummarizer: () => new UatSummarizer(),
  raw: ({ bits }) => hexOfBits(bits),
  logFormats: [dump978Log],
};
