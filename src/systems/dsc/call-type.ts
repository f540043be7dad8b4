import type { Gist } from './call-layout';
import { CATEGORY, EOS, FORMAT, TELECOMMAND } from './symbols';

/** The values of the field `type`, and how a line begins with each. */
export const CALL_TYPES = {
  distress: 'Distress alert',
  'distress-ack': 'Distress acknowledgement',
  'distress-cancel': 'Distress cancelled',
  relay: 'Distress relay',
  'relay-ack': 'Distress relay acknowledgement',
  urgency: 'Urgency call',
  safety: 'Safety call',
  routine: 'Routine call',
  ack: 'Acknowledgement',
  unable: 'Unable to comply',
  test: 'Test',
  'test-ack': 'Test acknowledgement',
  'position-request': 'Position request',
  position: 'Position report',
  poll: 'Poll',
  'poll-ack': 'Poll acknowledgement',
  'end-of-call': 'End of call',
  atis: 'ATIS identity',
  vts: 'Vessel traffic service call',
  other: 'Call',
} as const;
export type CallType = keyof typeof CALL_TYPES;

const BY_TELECOMMAND: Readonly<Record<number, readonly [call: CallType, answer: CallType] | undefined>> = {
  [TELECOMMAND.test]: ['test', 'test-ack'],
  [TELECOMMAND.polling]: ['poll', 'poll-ack'],
  [TELECOMMAND.position]: ['position-request', 'position'],
  [TELECOMMAND.unable]: ['unable', 'unable'],
  [TELECOMMAND.endOfCall]: ['end-of-call', 'end-of-call'],
};

const BY_CATEGORY: Readonly<Record<number, CallType | undefined>> = {
  [CATEGORY.routine]: 'routine',
  [CATEGORY.safety]: 'safety',
  [CATEGORY.urgency]: 'urgency',
  [CATEGORY.vts]: 'vts',
};

export function typeOf(gist: Gist): CallType {
  const answers = gist.eos === EOS.acknowledgement;
  if (gist.format === FORMAT.distress) return 'distress';
  if (gist.format === FORMAT.atis) return 'atis';
  if (gist.format === FORMAT.vts) return 'vts';
  if (gist.tellsOfDistress) {
    if (gist.telecommand === TELECOMMAND.distressRelay) return answers ? 'relay-ack' : 'relay';
    // A ship cancels its own alert by acknowledging it (§8.6).
    return gist.casualty !== undefined && gist.casualty === gist.from ? 'distress-cancel' : 'distress-ack';
  }
  return (
    BY_TELECOMMAND[gist.telecommand]?.[Number(answers)] ?? (answers ? 'ack' : (BY_CATEGORY[gist.category] ?? 'other'))
  );
}
