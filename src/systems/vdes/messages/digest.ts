/** A message in a few words. */
import { valuesOf, type Field, type FieldValues } from '../../../frame/field';
import { counted } from '../../../frame/units';
import { numberIn, recordsIn, stringIn } from '../../common/values';
import type { Link } from '../link/links';

const MOST_TEXT = 60;

export function excerpt(text: string, most: number = MOST_TEXT): string {
  const line = text
    .slice(0, 2 * most)
    .replace(/\s+/g, ' ')
    .trim();
  return line.length > most ? `${line.slice(0, most - 1)}…` : line;
}

export function byteCountOf({ data, dataBits }: FieldValues): number | undefined {
  if (typeof data === 'string') return Math.ceil(data.length / 2);
  return typeof dataBits === 'number' ? Math.ceil(dataBits / 8) : undefined;
}

/** Whether an acknowledgement reports a loss in what was sent last. Undefined for other messages. */
export function reportsLoss({ mask, mask2 }: FieldValues): boolean | undefined {
  const latest = mask ?? mask2;
  return typeof latest === 'string' ? /[^0]/.test(latest) : typeof latest === 'number' ? latest !== 0 : undefined;
}

/** Who transmits the message, which on a downlink is not who it comes from. */
export function senderOf(link: Link, values: FieldValues): string | undefined {
  if (link.service !== 'downlink') return stringIn(values.nodeSource ?? values.source ?? values.ship);
  return typeof values.satellite === 'number' ? `Satellite ${values.satellite}` : undefined;
}

export function digestOf(message: Field): string {
  const values = valuesOf(message.children);
  const inner = message.children.find(({ info }) => info.key === 'ais' || info.key === 'application');
  const ships = recordsIn(values.ships).flatMap(({ ship }) => stringIn(ship) ?? []);
  const to =
    stringIn(values.destination ?? (values.reallocation === undefined ? undefined : values.ship)) ??
    (ships.length > 0 ? ships.join(', ') : undefined);
  const name = stringIn(values.typeText) ?? `Undefined message ${numberIn(values.type)}`;
  const fragment = numberIn(values.fragment);
  const byteCount = byteCountOf(values);
  const text = fragment === undefined ? stringIn(values.text) : undefined;
  const loss = reportsLoss(values);
  const details = [
    stringIn(values.fiText),
    inner?.text,
    typeof values.link === 'number' && `link ${values.link}`,
    stringIn(values.statusText),
    loss !== undefined && (stringIn(values.maskText ?? values.mask2Text) ?? (loss ? 'some lost' : 'none lost')),
    text !== undefined ? `“${excerpt(text)}”` : !inner && byteCount !== undefined && counted(byteCount, 'byte'),
  ].filter(Boolean);
  return `${name}${fragment === undefined ? '' : ` ${fragment}`}${to ? ` to ${to}` : ''}${details.length > 0 ? `: ${details.join(', ')}` : ''}`;
}
