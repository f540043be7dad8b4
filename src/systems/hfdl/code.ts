import type { SystemCode } from '../system-code';
import { dissect } from './dissect';
import { hexLog } from './hex-log';
import { Memory, type Carried } from './memory';
import { transmit } from './modulator';
import { hexOfPacket } from './packet';
import { audioReceiver, iqReceiver } from './receiver';
import { HfdlSummarizer } from './summary';

export const code: SystemCode<Carried> = {
  receivers: { iq: iqReceiver, audio: audioReceiver },
  modulators: { iq: (request) => transmit(request, 2), audio: (request) => transmit(request, 1) },
  createDissector: () => {
    const memory = new Memory();
    return { follow: (frame) => memory.follow(frame), dissect };
  },
  createSummarizer: () => new HfdlSummarizer(),
  raw: ({ bits }) => hexOfPacket(bits),
  logFormats: [hexLog],
};
