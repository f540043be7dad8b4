import { field, NO_BITS, type Dissection, type Tone } from '../../frame/field';
import { isVerified, type Frame } from '../../frame/frame';
import { isSound, PHASING_RANGE, readStored } from './call-frame';
import { Gist, takeContent } from './call-layout';
import { CALL_TYPES, typeOf, type CallType } from './call-type';
import { CopiesField } from './copies';
import { Cursor } from './cursor';
import { readExpansion } from './expansion';
import { INFO } from './field-infos';
import { EOS_NAMES, FORMAT_NAMES } from './names';
import { CATEGORY, EOS, EOS_SYMBOLS, FORMAT, LOST, xorOf } from './symbols';

const FORMAT_SYMBOLS = 2;
const ANSWERABLE_FORMATS: readonly number[] = [FORMAT.individual, FORMAT.automatic];

function takeFormat(cursor: Cursor, format: number): void {
  if (!cursor.has(FORMAT_SYMBOLS)) return;
  const name = FORMAT_NAMES[format];
  if (format === LOST) cursor.takeUnreadable(INFO.format, FORMAT_SYMBOLS);
  else
    cursor.take(INFO.format, FORMAT_SYMBOLS, format, name, name ? undefined : `symbol ${format} has no meaning here`);
}

function takeRest(cursor: Cursor, gist: Gist): void {
  const count = cursor.left;
  const isExpected = gist.eos === LOST || gist.format === FORMAT.vts || gist.category === CATEGORY.vts || cursor.ranOut;
  if (cursor.ranOut && gist.eos !== LOST) cursor.faults.push('The call is shorter than its format');
  if (count <= 0) return;
  cursor.take(
    INFO.unread,
    count,
    cursor.spell(count),
    undefined,
    isExpected ? undefined : 'the call is longer than its format',
  );
}

function takeEnd(cursor: Cursor, gist: Gist): void {
  const { symbols } = cursor.placed;
  // Ships acknowledge a relay to all ships in the same format.
  const mayAnswer =
    ANSWERABLE_FORMATS.includes(gist.format) || (gist.tellsOfDistress && gist.format !== FORMAT.distress);
  const fault = gist.eos === EOS.other || mayAnswer ? undefined : 'only a call to one station is acknowledged';
  cursor.end = symbols.length;
  cursor.take(INFO.eos, 1, gist.eos, EOS_NAMES[gist.eos], fault);
  const sum = xorOf(symbols.slice(1, -1));
  const ecc = cursor.peek();
  if (ecc === LOST) cursor.take(INFO.ecc, 1, null, 'Not received');
  else if (sum === LOST) cursor.take(INFO.ecc, 1, ecc, 'Cannot be checked');
  else cursor.take(INFO.ecc, 1, ecc, sum === ecc ? 'Right' : `Wrong: the symbols give ${sum}`);
}

function summaryOf(type: CallType, { format, to, casualty, details }: Gist, sound: boolean): string {
  if (!FORMAT_NAMES[format]) return 'Not a DSC call';
  const name: string = CALL_TYPES[type];
  let line = sound ? name : `Unconfirmed ${type === 'atis' ? name : name.toLowerCase()}`;
  if (casualty !== undefined && type !== 'distress-cancel') line += ` for ${casualty}`;
  if (to !== undefined) line += ` to ${to}`;
  for (const detail of details) if (detail) line += ` · ${detail}`;
  return line;
}

function toneOf(frame: Frame, type: CallType, gist: Gist, sound: boolean): Tone | undefined {
  if (!sound || type === 'test' || type === 'test-ack') return 'muted';
  const isDistress = gist.tellsOfDistress || gist.category === CATEGORY.distress;
  if (isDistress && type !== 'distress-cancel' && isVerified(frame)) return 'alert';
  return isDistress || gist.category === CATEGORY.urgency ? 'warning' : undefined;
}

export function dissect(frame: Frame): Dissection {
  const stored = readStored(frame);
  const { symbols } = stored.call;
  const expansion = stored.expansion && readExpansion(stored.expansion);
  const eosAt = symbols.length - 2;
  const hasEnd = eosAt >= FORMAT_SYMBOLS && EOS_SYMBOLS.includes(symbols[eosAt]);
  const cursor = new Cursor(stored.call, hasEnd ? eosAt : symbols.length);
  const gist = new Gist(symbols[1] ?? LOST, hasEnd ? symbols[eosAt] : LOST, expansion?.decimals);
  const { fields, faults } = cursor;
  const fromAir = frame.tags?.log === undefined && frame.bits.length >= PHASING_RANGE.width;

  if (fromAir)
    fields.push(field(INFO.phasing, frame.tags?.inverted ? 'Tones swapped' : 'Tones upright', PHASING_RANGE));
  takeFormat(cursor, gist.format);
  takeContent(cursor, gist);
  takeRest(cursor, gist);
  if (hasEnd) takeEnd(cursor, gist);
  if (expansion) {
    fields.push(expansion.field);
    faults.push(...expansion.faults);
  } else if (frame.tags?.expansionLost) {
    fields.push(
      field(INFO.expansion, null, NO_BITS, { warning: 'one followed the call, but was lost or failed its check' }),
    );
  }
  const type = typeOf(gist);
  const sound = isSound(frame);
  fields.unshift(field(INFO.type, type, NO_BITS, { text: CALL_TYPES[type] }));
  // In a failed call, a fault is more likely the channel's than the sender's.
  const isIrregular = faults.length > 0 && sound;
  if (isIrregular) fields.push(field(INFO.irregular, faults, NO_BITS, { warning: 'breaks the tables' }));
  if (fromAir) fields.push(new CopiesField(frame, stored.expansion ? [stored.call, stored.expansion] : [stored.call]));
  return {
    sender: gist.from ?? '',
    summary: summaryOf(type, gist, sound) + (isIrregular ? ' · irregular' : ''),
    fields,
    tone: toneOf(frame, type, gist, sound),
  };
}
