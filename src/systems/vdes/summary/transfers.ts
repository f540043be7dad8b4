/** Follows each transfer from its request to its acknowledgement. */
import type { FieldValues } from '../../../frame/field';
import type { Column, Panel, TableRow } from '../../../frame/report';
import { pushBounded } from '../../common/bounded';
import { numberIn, stringIn } from '../../common/values';
import type { Link } from '../link/links';
import { senderOf } from '../messages/digest';
import { stepsOf, type Step, type StepKind } from './steps';

const MOST_TRANSFERS = 500;
const MOST_STEPS_SHOWN = 100;
/** After this silence a step begins a new transfer. A satellite's delivery notice may come a pass later. */
const PATIENCE_S = { ASM: 60, 'VDE-TER': 60, 'VDE-SAT': 7200 };
const FAMILIES = { asm: 'ASM', terrestrial: 'VDE-TER', uplink: 'VDE-SAT', downlink: 'VDE-SAT' } as const;

const STATES: Readonly<Record<StepKind, string>> = {
  request: 'Requested',
  allocation: 'Allocated',
  refusal: 'Refused',
  fragment: 'Sending',
  message: 'Not acknowledged',
  acknowledgement: 'Acknowledged',
  loss: 'Loss reported',
  delivery: 'Delivered',
};
const COLUMNS: Column[] = [
  { label: 'Time', unit: 's', digits: 3 },
  { label: 'Transfer' },
  { label: 'From' },
  { label: 'To' },
  { label: 'Link', digits: 0 },
  { label: 'Data', unit: 'bytes', digits: 0 },
  { label: 'State' },
];

export interface Heard {
  link: Link;
  values: FieldValues;
  frameId: number;
  timeS: number | undefined;
  /** The frame completes a file. */
  completes: boolean;
}

interface Transfer {
  family: keyof typeof PATIENCE_S;
  parties: Set<string>;
  session?: number;
  source?: string;
  destination?: string;
  kinds: Set<StepKind>;
  last: StepKind;
  isComplete: boolean;
  first: Pick<Heard, 'frameId' | 'timeS'>;
  lastS: number;
  dataLink?: number;
  pieces: Set<number>;
  byteCount: number;
  rows: TableRow[];
}

function continues(transfer: Transfer, step: Step): boolean {
  const { kinds, last, isComplete, source } = transfer;
  const isOver =
    last === 'delivery' || last === 'refusal' || (last === 'acknowledgement' && (isComplete || kinds.has('message')));
  if (step.source && source && step.source !== source) return false;
  switch (step.kind) {
    case 'request':
      return last === 'request';
    case 'message':
      return step.isRepeat === true && kinds.has('message');
    case 'allocation':
    case 'refusal':
      return !isOver && !isComplete && !kinds.has('message');
    case 'fragment':
      return !isOver && !kinds.has('message');
    default:
      return true;
  }
}

export class Transfers {
  private readonly transfers: Transfer[] = [];

  get count(): number {
    return this.transfers.length;
  }

  add(heard: Heard): void {
    const { link, values, frameId, timeS } = heard;
    for (const step of stepsOf(link, values)) {
      const transfer = this.transferOf(step, heard);
      const { kind, piece, byteCount } = step;
      for (const party of step.parties) transfer.parties.add(party);
      transfer.session ??= step.session;
      transfer.source ??= step.source;
      transfer.destination ??= step.destination;
      transfer.kinds.add(kind);
      transfer.last = kind;
      transfer.lastS = timeS ?? 0;
      const isAgain = piece !== undefined && transfer.pieces.has(piece);
      if (piece !== undefined) {
        transfer.dataLink = link.id;
        transfer.isComplete ||= heard.completes || values.blocksLeft === 1;
        transfer.pieces.add(piece);
        if (!isAgain) transfer.byteCount += byteCount ?? 0;
      }
      const number = numberIn(values.fragment ?? values.block);
      const name = `${stringIn(values.typeText)}${number === undefined ? '' : ` ${number}`}`;
      const to =
        stringIn(values.destination) ?? (link.service === 'downlink' && !step.source ? step.parties[0] : undefined);
      const note = isAgain
        ? 'Sent again'
        : kind === 'loss'
          ? (stringIn(values.maskText ?? values.mask2Text) ?? STATES.loss)
          : piece === undefined
            ? STATES[kind]
            : null;
      const cells = [timeS ?? null, name, senderOf(link, values) ?? null, to ?? null, link.id, byteCount ?? null, note];
      // The opening and the latest steps tell the most.
      if (transfer.rows.length >= MOST_STEPS_SHOWN) transfer.rows.splice(MOST_STEPS_SHOWN / 2, 1);
      transfer.rows.push({ cells, frameId, tone: kind === 'loss' || kind === 'refusal' ? 'warning' : undefined });
    }
  }

  panels(): Panel[] {
    const rows = this.transfers.map((transfer): TableRow => {
      const { family, first, source, destination, dataLink, byteCount, last, isComplete, kinds } = transfer;
      const state = last === 'fragment' && isComplete ? 'All sent' : STATES[last];
      const name = `${family} ${kinds.has('message') ? 'message' : 'transfer'}`;
      return {
        cells: [
          first.timeS ?? null,
          name,
          source ?? null,
          destination ?? null,
          dataLink ?? null,
          byteCount || null,
          state,
        ],
        frameId: first.frameId,
        tone: transfer.rows.at(-1)?.tone,
        children: [...transfer.rows],
      };
    });
    return rows.length > 0 ? [{ kind: 'table', title: 'Transfers', columns: COLUMNS, rows }] : [];
  }

  private transferOf(step: Step, { link, frameId, timeS }: Heard): Transfer {
    const family = FAMILIES[link.service];
    const latest = this.transfers.findLast(
      (one) =>
        one.family === family &&
        (timeS ?? 0) - one.lastS < PATIENCE_S[family] &&
        (one.session === undefined || step.session === undefined || one.session === step.session) &&
        step.parties.every(
          (party) =>
            one.parties.has(party) ||
            (one.source === undefined &&
              step.source !== undefined &&
              step.parties.some((other) => one.parties.has(other))),
        ) &&
        continues(one, step),
    );
    if (latest) return latest;
    const transfer: Transfer = {
      ...{ family, parties: new Set(), kinds: new Set(), last: step.kind, isComplete: false },
      ...{ first: { frameId, timeS }, lastS: 0, pieces: new Set(), byteCount: 0, rows: [] },
    };
    pushBounded(this.transfers, transfer, MOST_TRANSFERS);
    return transfer;
  }
}
