/** An ADS-B payload as fields. */
import { bitAt, BitWriter, hexOfBits, readUnsigned, type Bits } from '../../coding/bits';
import { field, group, type Field } from '../../frame/field';
import { readLayout, type Layout } from '../../frame/layout';
import { courseFields, EMITTER_CATEGORIES } from '../common/adsb';
import { infosOf } from '../common/field-info';
import * as layouts from './adsb-layouts';

/** Where things begin, in bits. */
const AT = {
  qualifier: 5,
  position: 32,
  altitudeKind: 79,
  nic: 92,
  motion: 96,
  angleKind: 110,
  ending: 132,
  long: 136,
  status: 184,
  identityKind: 214,
  auxiliary: 232,
};
const LAST_TYPE_WITH_STATE = 10;
const TYPES_WITH = { modeStatus: [1, 3], secondAltitude: [1, 2, 5, 6] };

/** Three words of three digits in base 40: the category, and eight characters. The last four codes are blanks. */
const ALPHABET = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ    ';
const BASE = ALPHABET.length;
const WORD_BITS = 16;

const info = infosOf(layouts.clauseOf('ADS-B payload'));
const STATE_VECTOR = info('', 'State vector', 'Position and motion.');
const MODE_STATUS = info('', 'Mode status', 'Identity, emergency and the quality of the data.');
const CATEGORY = info('category', 'Category', 'The kind of emitter.');
const CALLSIGN = info('callsign', 'Call sign', 'As in the flight plan, or the registration.');
const SQUAWK = info('squawk', 'Squawk', 'The Mode A code that the crew has set.');
const DATA = info('data', 'Data', 'An element that is reserved, or whose layout is not read.');

export function bitsOfIdentity(category: number, text: string): Bits {
  const digits = [category, ...Array.from(text.padEnd(8), (character) => ALPHABET.indexOf(character))];
  const writer = new BitWriter();
  for (let at = 0; at < digits.length; at += 3)
    writer.write((digits[at] * BASE + digits[at + 1]) * BASE + digits[at + 2], WORD_BITS);
  return writer.finish();
}

function charactersOf(word: number): string {
  return (
    ALPHABET[Math.floor(word / BASE ** 2) % BASE] + ALPHABET[Math.floor(word / BASE) % BASE] + ALPHABET[word % BASE]
  );
}

function identityFields(bits: Bits): Field[] {
  const wordAt = (index: number): number => readUnsigned(bits, AT.long + WORD_BITS * index, WORD_BITS);
  const category = Math.floor(wordAt(0) / BASE ** 2) % BASE;
  const text = (charactersOf(wordAt(0)).slice(1) + charactersOf(wordAt(1)) + charactersOf(wordAt(2))).trim();
  // Early equipment leaves the flag at 0 beside a call sign.
  const isSquawk = bitAt(bits, AT.identityKind) === 0 && /^([0-7]{4})?$/.test(text);
  return [
    field(CATEGORY, category, { start: AT.long, width: WORD_BITS }, { text: EMITTER_CATEGORIES[category] }),
    field(isSquawk ? SQUAWK : CALLSIGN, text || null, { start: AT.long, width: 3 * WORD_BITS }),
  ];
}

function stateVector(bits: Bits, qualifier: number): Field {
  const hasPosition =
    readUnsigned(bits, AT.position, AT.altitudeKind - AT.position) + readUnsigned(bits, AT.nic, 4) > 0;
  const position = (hasPosition ? layouts.POSITIONS : layouts.NO_POSITIONS)[bitAt(bits, AT.altitudeKind)];
  const airGround = readUnsigned(bits, AT.motion, 2);
  const layout: Layout =
    airGround === layouts.ON_GROUND
      ? layouts.SURFACE_MOTIONS[readUnsigned(bits, AT.angleKind, 2)]
      : layouts.MOTIONS[airGround];
  const motion = readLayout(bits, AT.motion, layout);
  return group('section', STATE_VECTOR, [
    ...readLayout(bits, AT.position, position),
    ...motion,
    ...courseFields(motion),
    ...readLayout(bits, AT.ending, layouts.isTisB(qualifier) ? layouts.TIS_B_ENDING : layouts.OWN_ENDING),
  ]);
}

export function adsbFields(bits: Bits): Field[] {
  const type = readUnsigned(bits, 0, AT.qualifier);
  const qualifier = readUnsigned(bits, AT.qualifier, 3);
  const fields = readLayout(bits, 0, layouts.hasIcaoAddress(qualifier) ? layouts.ICAO_HEADER : layouts.OTHER_HEADER);
  const raw = (start: number, end: number): Field =>
    field(DATA, hexOfBits(bits, start, end - start), { start, width: end - start });
  if (type > LAST_TYPE_WITH_STATE) return [...fields, raw(AT.position, bits.length)];
  fields.push(stateVector(bits, qualifier));
  if (type === 0) return fields;
  const hasStatus = TYPES_WITH.modeStatus.includes(type);
  const hasAltitude = TYPES_WITH.secondAltitude.includes(type);
  if (hasStatus)
    fields.push(
      group('section', MODE_STATUS, [...identityFields(bits), ...readLayout(bits, AT.status, layouts.MODE_STATUS)]),
    );
  if (!hasStatus || !hasAltitude)
    fields.push(raw(hasStatus ? AT.auxiliary : AT.long, hasAltitude ? AT.auxiliary : bits.length));
  if (hasAltitude)
    fields.push(...readLayout(bits, AT.auxiliary, layouts.SECOND_ALTITUDES[bitAt(bits, AT.altitudeKind)]));
  return fields;
}
