/** Distress traffic, gathered by the ship in distress as ITU-R M.541 Annex 1 §3 lays it out. */
import type { Column, Panel, TableRow } from '../../frame/report';
import { pushBounded } from '../common/bounded';
import { CALL_TYPES, type CallType } from './call-type';
import { delayText, isWithin, type HeardCall } from './heard-call';

/** An attempt is five calls on one frequency or up to six on several, within a minute (§3.1.3). */
const ATTEMPT_S = 60;
const MOST_CALLS_IN_ATTEMPT = 6;
/** Attempts recur every four minutes until they are answered; after an hour's silence, an alert is a new one. */
const QUIET_S = 3600;
const MOST_INCIDENTS = 500;
const MOST_STEPS = 100;

const TYPES: readonly CallType[] = ['distress', 'distress-ack', 'distress-cancel', 'relay', 'relay-ack'];

/** A call and its immediate repeats. */
interface Step {
  first: HeardCall;
  last: HeardCall;
  count: number;
}

interface Incident {
  first: HeardCall;
  last: HeardCall;
  steps: Step[];
  count: number;
  /** Only a call that its check vouches for raises the alarm. */
  isConfirmed: boolean;
  position: string | undefined;
  /** The latest acknowledgement or cancellation. */
  answer?: HeardCall;
  status: string;
}

function statusAfter(incident: Incident, call: HeardCall): string {
  const by = `by ${call.from ?? 'an unknown station'}`;
  const delay = incident.first === call ? '' : delayText(incident.first, call);
  if (call.type === 'distress-cancel') return `Cancelled by the sender${delay}`;
  if (call.type === 'distress')
    return incident.answer ? 'Repeated after an acknowledgement' : 'No acknowledgement heard';
  if (incident.answer && incident.answer.type === 'distress-ack' && incident.last.type !== 'distress')
    return incident.status;
  if (call.type === 'distress-ack') return `Acknowledged ${by}${delay}`;
  return call.type === 'relay' ? `Relayed ${by}` : `Relay acknowledged ${by}`;
}

function repeats({ first, count }: Step, call: HeardCall): boolean {
  const isSame = first.type === call.type && first.from === call.from && first.to === call.to;
  return isSame && count < MOST_CALLS_IN_ATTEMPT && isWithin(first, call, ATTEMPT_S);
}

function belongs({ first, last, answer }: Incident, call: HeardCall): boolean {
  if (first.casualty !== call.casualty || !isWithin(last, call, QUIET_S)) return false;
  if (call.type === 'distress' && answer?.type === 'distress-cancel') return false;
  // Casualties without an identity are told apart by what is said of them.
  return call.casualty !== undefined || (last.position === call.position && last.nature === call.nature);
}

function stepRow({ first, last, count }: Step): TableRow {
  const what = first.type === 'distress' ? 'Distress attempt' : CALL_TYPES[first.type];
  const cells = [first.when, first.from ?? null, last.nature ?? null, last.position ?? null, what, count];
  return { frameId: last.frameId, cells };
}

export class Incidents {
  private readonly incidents: Incident[] = [];

  static concerns(call: HeardCall): boolean {
    return TYPES.includes(call.type);
  }

  get count(): number {
    return this.incidents.length;
  }

  add(call: HeardCall): void {
    let incident = this.incidents.findLast((known) => belongs(known, call));
    if (!incident) {
      incident = { first: call, last: call, steps: [], count: 0, isConfirmed: false, position: undefined, status: '' };
      pushBounded(this.incidents, incident, MOST_INCIDENTS);
    }
    const step = incident.steps.at(-1);
    if (step && repeats(step, call)) Object.assign(step, { last: call, count: step.count + 1 });
    else pushBounded(incident.steps, { first: call, last: call, count: 1 }, MOST_STEPS);
    if (incident.answer?.type !== 'distress-cancel') {
      incident.status = statusAfter(incident, call);
      if (call.type === 'distress-ack' || call.type === 'distress-cancel') incident.answer = call;
    }
    incident.last = call;
    incident.count++;
    incident.isConfirmed ||= call.tone === 'alert';
    incident.position = call.position ?? incident.position;
  }

  panel(time: Column): Panel {
    const rows = this.incidents
      .toReversed()
      .map(({ first, last, steps, count, isConfirmed, position, answer, status }): TableRow => ({
        frameId: first.frameId,
        tone: answer?.type === 'distress-cancel' ? 'muted' : isConfirmed ? 'alert' : 'warning',
        cells: [first.when, first.casualty ?? 'Unknown', last.nature ?? null, position ?? null, status, count],
        children: steps.map(stepRow),
      }));
    const columns = [time, ...['Station', 'Nature', 'Position', 'Status', 'Calls'].map((label) => ({ label }))];
    return { kind: 'table', title: 'Distress', columns, rows };
  }
}
