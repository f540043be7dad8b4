/** What a message means: the one place that decides whether it is shown as distress. */
import type { Tone } from '../../frame/field';
import { isVerified, type Frame } from '../../frame/frame';
import { BCH_1, checks } from './bch';
import { FORMAT_BIT, NORMAL_SYNC, SELF_TEST_SYNC, SYNC_BITS, type Message, type Span } from './message';
import type { Protocol } from './protocols';

export const SYNC: Span = [1, SYNC_BITS];

export const STATUSES = {
  distress: { name: 'Distress', tone: 'alert' },
  security: { name: 'Ship security alert', tone: 'alert' },
  cancellation: { name: 'Distress cancelled', tone: 'warning' },
  'self-test': { name: 'Self-test, not distress', tone: 'muted' },
  test: { name: 'Test, not distress', tone: 'muted' },
  orbitography: { name: 'Reference beacon, not distress', tone: 'muted' },
  unknown: { name: 'Purpose not known', tone: 'warning' },
  // Only the sync tells a self-test from distress, and messages are often passed on without it.
  unstated: { name: 'Message without its sync', tone: undefined },
  identity: { name: 'Beacon ID', tone: undefined },
  failed: { name: 'Failed its check', tone: 'muted' },
} as const satisfies Record<string, { name: string; tone: Tone | undefined }>;

export type Status = keyof typeof STATUSES;

/** An ELT(DT) cancels its alert with this in place of a position. */
const CANCELLATION = 0b1_11111010_1_111111010;

export function isCancellation(message: Message, { family }: Protocol): boolean {
  return family === 'tracking' && message.read([67, 85]) === CANCELLATION;
}

export function statusOf(frame: Frame, message: Message, protocol: Protocol): Status {
  const { purpose } = protocol;
  if (frame.check === 'failed') return 'failed';
  if (!message.has([FORMAT_BIT, FORMAT_BIT])) return 'identity';
  if (!checks(message, BCH_1)) return 'failed';
  const sync = message.has(SYNC) ? message.read(SYNC) : undefined;
  if (sync === SELF_TEST_SYNC) return 'self-test';
  if (purpose !== 'distress' && purpose !== 'security') return purpose;
  if (isCancellation(message, protocol)) return 'cancellation';
  if (sync === undefined) return 'unstated';
  return sync === NORMAL_SYNC && isVerified(frame) ? purpose : 'unknown';
}
