import { hexLog, rawOf } from '../common/ancillary/hex';
import { isInterStation } from '../common/ancillary/identifiers';
import type { SystemCode } from '../system-code';
import { ChangeFollower, type Change } from './changes';
import { dissect } from './dissect';
import { transmit } from './modulator';
import { judge } from './packet';
import { createReceiver } from './receiver';
import { ControlSummarizer } from './summary';

export const code: SystemCode<readonly Change[] | undefined> = {
  receivers: {},
  modulators: {},
  words: { createReceiver, modulate: transmit },
  createDissector() {
    const follower = new ChangeFollower();
    return { follow: (frame) => follower.follow(frame), dissect };
  },
  createSummarizer: () => new ControlSummarizer(),
  raw: rawOf,
  logFormats: [hexLog('control packets in hex', (words) => (isInterStation(words) ? judge(words) : undefined))],
};
