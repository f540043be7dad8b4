/** A channel-status block as fields, as a line of text and as a panel of a summary. */
import { field, fieldText, NO_BITS, valuesOf, type Field, type FieldInfo } from '../../../frame/field';
import type { Linked, Panel } from '../../../frame/report';
import { formatHertz } from '../../../frame/units';
import { isProfessional, statusNumber } from './block';
import { CONSUMER_ITEMS, CONSUMER_RATES_HZ, isModeZero, OTHER_MODE_ITEMS } from './consumer';
import { NOT_INDICATED, type Item } from './items';
import { BASIC_RATES_HZ, DOUBLE_RATE_MODES, EXTENDED_RATES_HZ, PROFESSIONAL_ITEMS } from './professional';

const PULL_DOWN = 1.001;
const SECONDS_A_DAY = 86400;
const TIME_OF_DAY_BIT = 8 * 18;

const RATE_INFO: FieldInfo = {
  key: 'statedRate',
  label: 'Stated sampling frequency',
  meaning: 'What the fields about the rate say together.',
  clause: 'BS.647-3 Part 3 §3.3.1 and §3.3.5',
  unit: 'Hz',
};
const TIME_INFO: FieldInfo = {
  key: 'timeOfDay',
  label: 'Time of day',
  meaning: 'The time-of-day address at the stated sampling frequency.',
  clause: 'BS.647-3 Part 3 §3.3.10',
};

/** Whether the two subframes carry successive samples of one signal, at twice the frame rate. */
export function isDoubleRate(status: Uint8Array): boolean {
  return isProfessional(status) && DOUBLE_RATE_MODES.includes(status[1] & 15);
}

/** The sampling frequency of the audio, if the block states one. */
export function statedRateHz(status: Uint8Array): number | undefined {
  if (!isProfessional(status)) return isModeZero(status) ? CONSUMER_RATES_HZ[status[3] & 15] : undefined;
  // Double-rate modes double the rate of byte 0, but not that of byte 4.
  const basicHz = BASIC_RATES_HZ[status[0] >> 6] * (isDoubleRate(status) ? 2 : 1);
  const rateHz = EXTENDED_RATES_HZ[(status[4] >> 3) & 15] ?? basicHz;
  if (Number.isNaN(rateHz)) return undefined;
  return status[4] & 0x80 ? Math.round((1000 * rateHz) / PULL_DOWN) / 1000 : rateHz;
}

function itemsOf(status: Uint8Array): readonly Item[] {
  if (isProfessional(status)) return PROFESSIONAL_ITEMS;
  return isModeZero(status) ? CONSUMER_ITEMS : OTHER_MODE_ITEMS;
}

function derivedFields(status: Uint8Array): Field[] {
  const rateHz = statedRateHz(status);
  if (rateHz === undefined) return [field(RATE_INFO, null, NO_BITS, { text: NOT_INDICATED })];
  const fields = [field(RATE_INFO, rateHz, NO_BITS)];
  const seconds = isProfessional(status) ? statusNumber(status, TIME_OF_DAY_BIT, 32) / rateHz : 0;
  if (seconds > 0 && seconds < SECONDS_A_DAY) {
    fields.push(field(TIME_INFO, new Date(1000 * seconds).toISOString().slice(11, 23), NO_BITS));
  }
  return fields;
}

/**
 * `start` is where the block's 192 bits stand in the frame, in the order in which they were sent. Leave it out for a
 * block that was gathered from earlier frames: its fields then have no bits.
 */
export function statusFields(status: Uint8Array, start?: number): Field[] {
  const fields: Field[] = [];
  for (const item of itemsOf(status)) {
    if (item.isIn?.(status) === false) continue;
    const { first, width } = item;
    const reading = item.read(statusNumber(status, first, Math.min(width, 32)), status);
    fields.push(field(item, reading.value, start === undefined ? NO_BITS : { start: start + first, width }, reading));
  }
  return fields.concat(derivedFields(status));
}

/** One line, such as "Professional, 48 kHz, 24 bits, stereo, MIX1 → TX". */
export function statusSummary(status: Uint8Array, fields: readonly Field[] = statusFields(status)): string {
  const values = valuesOf(fields);
  const words = (key: string): string => (typeof values[key] === 'string' ? values[key].trim() : '');
  const parts = [
    values.professional ? 'Professional' : 'Consumer',
    values.nonPcm ? 'not PCM' : '',
    typeof values.statedRate === 'number' ? formatHertz(values.statedRate) : '',
    typeof values.wordLength === 'number' ? `${values.wordLength} bits` : '',
    values.channelMode ? words('channelModeText') : words('categoryText'),
    values.unlocked ? 'unlocked' : '',
    words('destination') ? `${words('origin')} → ${words('destination')}`.trim() : words('origin'),
  ];
  return parts.filter((part) => part !== '').join(', ');
}

/** Fields that other facts of the panel restate, or that say nothing to a reader. */
const NOT_FACTS = new Set(['', 'professional', 'basicRate', 'extendedRate', 'hasMultichannelMode', 'otherBytes']);

/** What the block states, less what it leaves open. */
export function statusPanel(title: string, status: Uint8Array, link: Linked = {}): Panel {
  const stated = statusFields(status).filter(
    ({ info, value, text }) => !NOT_FACTS.has(info.key) && value !== null && value !== false && text !== NOT_INDICATED,
  );
  const facts = stated.map((one) => ({
    label: one.info.label,
    value: one.text ?? fieldText(one),
    tone: one.warning === undefined ? undefined : ('warning' as const),
  }));
  const layout = { label: 'Layout', value: isProfessional(status) ? 'professional' : 'consumer', ...link };
  return { kind: 'facts', title, facts: [layout, ...facts] };
}
