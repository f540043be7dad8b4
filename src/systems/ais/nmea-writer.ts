/** AIS messages as VDM and VDO sentences. */
import { writeSentence, writeTimeTag } from '../../coding/nmea';
import type { TextWriter } from '../system-code';
import { channelAt } from './air';
import { fillBitsOf, payloadOf } from './armour';

/** With this much payload a sentence keeps within the standard's 82 characters. */
const PAYLOAD_PER_SENTENCE = 60;

/** A failed frame is left out: a fresh checksum would vouch for it. */
export function createNmeaWriter(): TextWriter {
  let sequence = 0;
  return ({ bits, check, frequencyHz, utcMs, tags }) => {
    if (check === 'failed') return [];
    const payload = payloadOf(bits);
    const count = Math.ceil(payload.length / PAYLOAD_PER_SENTENCE);
    const id = count > 1 ? sequence++ % 10 : '';
    const channel = channelAt(frequencyHz)?.letter ?? '';
    return Array.from({ length: count }, (_, index) => {
      const part = payload.slice(index * PAYLOAD_PER_SENTENCE, (index + 1) * PAYLOAD_PER_SENTENCE);
      const fields = [count, index + 1, id, channel, part, index === count - 1 ? fillBitsOf(bits) : 0];
      return (utcMs === undefined ? '' : writeTimeTag(utcMs)) + writeSentence(tags?.own ? '!AIVDO' : '!AIVDM', fields);
    });
  };
}
