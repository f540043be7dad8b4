import { packBits, readUnsigned } from '../../coding/bits';
import { Random } from '../../dsp/random';
import { writeLayout } from '../../frame/layout';
import type { SentGroup } from '../common/carrier-data-modulator';
import { encodeBlock, MESSAGE_BITS, rawOf } from './block';
import { weekDateOf } from './calendar';
import { FILLER, TIME_LAYOUT } from './dissect';

const START_MS = Date.UTC(2024, 5, 21, 11, 59, 52);
const BLOCK_MS = 2000;
const MINUTE_MS = 60_000;
/** The application codes that have been seen on the air. Their messages here are random. */
const USERS = [5, 14];

function timeMessage(utcMs: number): number {
  const date = new Date(utcMs);
  const values = { hour: date.getUTCHours(), minute: date.getUTCMinutes(), localOffset: 1, ...weekDateOf(utcMs) };
  return readUnsigned(writeLayout(TIME_LAYOUT, values).finish(), 0, MESSAGE_BITS);
}

/** Fillers and user blocks, with the time in the last block of each minute. */
export function* traffic(seed: number): Generator<SentGroup> {
  const random = new Random(seed);
  for (let endMs = START_MS + BLOCK_MS; ; endMs += BLOCK_MS) {
    let bits = encodeBlock(0, endMs % MINUTE_MS === 0 ? timeMessage(endMs) : FILLER);
    if (endMs % MINUTE_MS !== 0 && random.uniform() < 0.6) {
      bits = encodeBlock(USERS[random.integer(0, USERS.length)], random.integer(0, 2 ** MESSAGE_BITS));
    }
    yield { bits, raw: rawOf(packBits(bits)) };
  }
}
