import { BitWriter, packBits, readUnsigned } from '../../coding/bits';
import { Random } from '../../dsp/random';
import type { SentGroup } from '../common/carrier-data-modulator';
import { FILLER_CODE, FIRST_COUNT_CODE } from './frequencies';
import { BODY_BITS, encodeGroup, rawOf } from './group';

export const STATION_HZ = 999_000;
const PI = 0xd3a1;
const NAME = 'NORDIC';
const TEXTS = ['Shipping forecast on the hour', 'Now: Evening Concert', 'Also on 6075 kHz and 93.4 FM'];
/** 207 and 1269 kHz, 6075 kHz, 93.4 MHz; a pair of codes may not begin at the end of the first block. */
const FREQUENCY_GROUPS = [
  [FIRST_COUNT_CODE + 4, 7, 98, 144, 25, FILLER_CODE],
  [160, 59, FILLER_CODE, FILLER_CODE, FILLER_CODE, FILLER_CODE],
];

function groupOf(type: number, writer: BitWriter): SentGroup {
  const body = writer.finish();
  const bits = encodeGroup(type, [readUnsigned(body, 0, BODY_BITS), readUnsigned(body, BODY_BITS, BODY_BITS)]);
  return { bits, raw: rawOf({ bits: packBits(bits) }) };
}

function withCodes(writer: BitWriter, codes: string | readonly number[], width: number): BitWriter {
  for (const code of codes) writer.write(typeof code === 'string' ? code.charCodeAt(0) : code, width);
  return writer;
}

function named(): BitWriter {
  return new BitWriter().write(PI, 16);
}

/** Only groups whose whole layout is known: name, text, frequencies and in-house data. */
export function* traffic(seed: number): Generator<SentGroup> {
  const random = new Random(seed);
  const HAS_TRAFFIC_NEWS = 0b0100;
  const tuning = withCodes(named().write(0, 2), NAME.slice(0, 2), 7).write(HAS_TRAFFIC_NEWS, 4);
  const tuningGroup = groupOf(0, withCodes(tuning, NAME.slice(2), 7));
  for (let turn = 0; ; turn++) {
    const number = turn % TEXTS.length;
    const segments = TEXTS[number].match(/.{1,5}/g) ?? [];
    for (const [address, segment] of segments.entries()) {
      if (address % 2 === 0) yield tuningGroup;
      const head = named()
        .write(address === segments.length - 1 ? 1 : 0, 1)
        .write(number, 2)
        .write(0, 1)
        .write(address, 4);
      yield groupOf(1, withCodes(head, segment.padEnd(5), 8));
    }
    for (const codes of FREQUENCY_GROUPS) yield groupOf(2, withCodes(named(), codes, 8));
    yield groupOf(
      4,
      named()
        .write(random.integer(0, 2 ** 16), 16)
        .write(random.integer(0, 2 ** 32), 32),
    );
  }
}
