import { field, NO_BITS } from '../../frame/field';
import { isVerified, type Frame } from '../../frame/frame';
import { Recent } from '../common/bounded';
import type { Dissector } from '../system-code';
import { channelAt } from './air';
import { heading, valueIn } from './messages/cursor';
import { typeOf } from './messages/lengths';
import { dissectMessage, senderOf } from './messages/message';

const NAMING_TYPES = new Set([5, 19, 21, 24]);
const MOST_NAMES = 100_000;

const KNOWN_NAME = heading(
  'ITU-R M.1371, Messages 5, 19, 21 and 24',
  'knownName',
  'Known as',
  'The sender’s name, from the latest message that gave it.',
);
const CHANNEL = heading(
  'IEC 61162-1, VDM',
  'channel',
  'Channel',
  'A is AIS 1 and B is AIS 2; C and D are the long-range channels.',
);
const OWN_SHIP = heading('IEC 61162-1, VDO', 'ownShip', 'Own ship', 'The logging station sent this itself.');
const HEARD_BY = heading('IEC 61162-1, tag block', 'heardBy', 'Heard by', 'The receiving station that the log names.');

/** What a frame carries over from earlier ones is its sender's name. */
export function createDissector(): Dissector<string | undefined> {
  const names = new Recent<number, string>(MOST_NAMES);
  return {
    follow({ bits, check }: Frame) {
      const mmsi = senderOf(bits);
      if (mmsi === undefined || check === 'failed') return undefined;
      const name = NAMING_TYPES.has(typeOf(bits)) && valueIn(dissectMessage(bits, { verified: false }).fields, 'name');
      if (typeof name === 'string') names.set(mmsi, name);
      return names.get(mmsi);
    },

    dissect(frame, knownName) {
      const dissection = dissectMessage(frame.bits, { verified: isVerified(frame), knownName });
      const { fields } = dissection;
      const channel = channelAt(frame.frequencyHz);
      if (knownName) fields.push(field(KNOWN_NAME, knownName, NO_BITS));
      if (channel) fields.push(field(CHANNEL, channel.letter, NO_BITS));
      if (frame.tags?.own) fields.push(field(OWN_SHIP, true, NO_BITS));
      if (frame.tags?.source) fields.push(field(HEARD_BY, frame.tags.source, NO_BITS));
      return dissection;
    },
  };
}
