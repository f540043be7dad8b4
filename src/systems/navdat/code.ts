import { hexOfBits } from '../../coding/bits';
import type { SystemCode } from '../system-code';
import { dissect } from './dissect';
import { transmit } from './modulator';
import { OCCUPANCIES } from './ofdm';
import { audioReceiver, NavdatReceiver } from './receiver';
import { NavdatSummarizer } from './summary';

const [, THREE_KHZ, , TEN_KHZ] = OCCUPANCIES;

export const code: SystemCode = {
  receivers: { iq: (context) => new NavdatReceiver(context), audio: audioReceiver },
  modulators: {
    iq: (request) => transmit(request, 2, TEN_KHZ.reach),
    audio: (request) => transmit(request, 1, THREE_KHZ.reach),
  },
  createDissector: () => ({ dissect }),
  createSummarizer: () => new NavdatSummarizer(),
  raw: ({ bits }) => hexOfBits(bits),
  logFormats: [],
};
