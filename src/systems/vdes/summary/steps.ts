/** What each message means for a transfer. */
import type { FieldValues } from '../../../frame/field';
import { numberIn, recordsIn, stringIn } from '../../common/values';
import type { Link } from '../link/links';
import { byteCountOf, reportsLoss } from '../messages/digest';

export type StepKind =
  'request' | 'allocation' | 'refusal' | 'fragment' | 'message' | 'acknowledgement' | 'loss' | 'delivery';

export interface Step {
  kind: StepKind;
  /** The stations that a transfer must have for the step to be part of it. */
  parties: string[];
  session?: number;
  /** The ends of the transfer, where the step tells them. */
  source?: string;
  destination?: string;
  /** Tells the pieces of a transfer apart, so that one sent again is counted once. */
  piece?: number;
  byteCount?: number;
  isRepeat?: boolean;
}

const NO_RESOURCE = 255;
const NO_ACKNOWLEDGEMENT_WANTED = 255;

function stepOf(kind: StepKind, values: FieldValues, ...parties: (string | undefined)[]): Step {
  return { kind, parties: parties.flatMap((party) => party ?? []), session: numberIn(values.session) };
}

function sending(kind: StepKind, values: FieldValues, ship?: string): Step {
  const [source, destination] = [stringIn(values.source), stringIn(values.destination)];
  const step = ship ? stepOf(kind, values, ship) : stepOf(kind, values, source, destination);
  return {
    ...step,
    source,
    destination,
    piece: numberIn(values.fragment ?? values.block) ?? 0,
    byteCount: byteCountOf(values),
  };
}

function answer(values: FieldValues, ...parties: (string | undefined)[]): Step {
  return stepOf(reportsLoss(values) || values.lost === true ? 'loss' : 'acknowledgement', values, ...parties);
}

function asmSteps(values: FieldValues): Step[] {
  if (values.type === 3) return [sending('fragment', values)];
  if (values.type === 4) return [{ ...sending('message', values), isRepeat: values.retransmitted === true }];
  return values.type === 5 ? [answer(values, stringIn(values.source), stringIn(values.destination))] : [];
}

function terrestrialSteps(values: FieldValues): Step[] {
  const [source, destination] = [stringIn(values.source), stringIn(values.destination)];
  switch (values.type) {
    case 90:
      return [{ ...stepOf('request', values, source, destination), source, destination }];
    case 4:
      // The control station that allocates may be neither end.
      return [stepOf(values.transmitChannel === NO_RESOURCE ? 'refusal' : 'allocation', values, destination ?? source)];
    case 74:
    case 75:
    case 76:
      return [sending('fragment', values)];
    case 92:
      if (values.retransmission === NO_ACKNOWLEDGEMENT_WANTED) return [];
      return [{ ...sending('message', values), isRepeat: values.retransmission !== 0 }];
    case 13:
      return [answer(values, source, destination)];
    default:
      return [];
  }
}

/** A satellite's transfers are known by their ship. Session 0 stands for short messages. */
function satelliteSteps(link: Link, values: FieldValues): Step[] {
  const ship = stringIn(values.ship ?? (link.service === 'uplink' ? values.source : values.destination));
  const listed = recordsIn(values.ships).filter((entry) => entry.ship !== null);
  switch (values.type) {
    case 20:
      return [{ ...stepOf('request', values, ship), source: ship }];
    case 12:
      return listed.map((entry) =>
        stepOf(entry.logicalChannel === NO_RESOURCE ? 'refusal' : 'allocation', entry, stringIn(entry.ship)),
      );
    case 30:
    case 31:
    case 32:
      return [sending('fragment', values, ship)];
    case 14:
    case 33:
      return [{ ...sending('message', values, ship), session: 0 }];
    case 13:
    case 29:
      return [answer(values, ship)];
    case 34:
      return listed.map((entry) => ({ ...answer(entry, stringIn(entry.ship)), session: 0 }));
    case 18:
      return listed.map((entry) => stepOf('delivery', entry, stringIn(entry.ship)));
    case 22:
      return [stepOf('delivery', values, ship)];
    default:
      return [];
  }
}

export function stepsOf(link: Link, values: FieldValues): Step[] {
  const { service } = link;
  const steps =
    service === 'asm'
      ? asmSteps(values)
      : service === 'terrestrial'
        ? terrestrialSteps(values)
        : satelliteSteps(link, values);
  return steps.filter(({ parties }) => parties.length > 0);
}
