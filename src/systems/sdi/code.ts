import { hexLog, rawOf } from '../common/ancillary/hex';
import type { SystemCode } from '../system-code';
import { dissect } from './dissect';
import { judge } from './ecc';
import { transmit } from './modulator';
import { SdiReceiver } from './receiver';
import { StatusFollower, type Carried } from './status-follower';
import { SdiSummarizer } from './summary';

export const code: SystemCode<Carried | undefined> = {
  receivers: {},
  modulators: {},
  words: { createReceiver: (context) => new SdiReceiver(context), modulate: transmit },
  createDissector() {
    const follower = new StatusFollower();
    return { follow: (frame) => follower.follow(frame), dissect };
  },
  createSummarizer: () => new SdiSummarizer(),
  raw: rawOf,
  logFormats: [hexLog('ancillary packets in hex', judge)],
};
