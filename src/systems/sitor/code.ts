import type { SystemCode } from '../system-code';
import { dissect } from './dissect';
import { rawOf, readLine } from './line';
import { MessageFollower, type MessagePart } from './messages';
import { modulator } from './modulator';
import { audioReceiver, iqReceiver } from './receiver';
import { SitorSummarizer } from './summary';

export const code: SystemCode<MessagePart> = {
  receivers: { audio: audioReceiver, iq: iqReceiver },
  modulators: { audio: modulator(1), iq: modulator(2) },
  createDissector() {
    const follower = new MessageFollower();
    return { follow: (frame) => follower.follow(frame), dissect };
  },
  createSummarizer: () => new SitorSummarizer(),
  raw: (frame) => rawOf(readLine(frame)),
  logFormats: [],
};
