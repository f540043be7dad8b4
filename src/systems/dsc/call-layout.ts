/** The layouts of ITU-R M.493 Tables A1-4: which fields a call holds, by its format, category and telecommand. */
import type { Cursor } from './cursor';
import { INFO } from './field-infos';
import { takeArea, takePosition, takeTime, type MinuteDecimals } from './geography';
import { takeAtisCode, takeIdentity } from './identities';
import {
  CATEGORY_NAMES,
  FIRST_TELECOMMAND_NAMES,
  FOLLOW_UP_NAMES,
  NATURE_NAMES,
  SECOND_TELECOMMAND_NAMES,
} from './names';
import { CATEGORY, EOS, FORMAT, LOST, NO_INFORMATION, POSITION_FOLLOWS, TELECOMMAND } from './symbols';
import { isNumberLead, takeDuration, takeFrequencies, takeNumber } from './working-channel';

/** What a call comes to. Commands that it lacks are LOST. */
export class Gist {
  category: number = LOST;
  telecommand: number = LOST;
  from: string | undefined;
  /** An MMSI, or words. */
  to: string | undefined;
  casualty: string | undefined;
  /** For the summary line. */
  readonly details: (string | undefined)[] = [];

  constructor(
    readonly format: number,
    readonly eos: number,
    readonly decimals: MinuteDecimals | undefined,
  ) {}

  /** Whether it is an alert, or relays or acknowledges one. */
  get tellsOfDistress(): boolean {
    const { format, category, telecommand } = this;
    const passesOn = telecommand === TELECOMMAND.distressAcknowledgement || telecommand === TELECOMMAND.distressRelay;
    return format === FORMAT.distress || (passesOn && (category === CATEGORY.distress || category === LOST));
  }
}

/** Second telecommands up to this one are reasons, for "unable to comply". */
const LAST_REASON = 109;
const MESSAGE_SYMBOLS = 6;

function takeDistress(cursor: Cursor, gist: Gist): void {
  gist.details.push(NATURE_NAMES[cursor.takeCommand(INFO.nature, NATURE_NAMES)], takePosition(cursor, gist.decimals));
  takeTime(cursor);
  cursor.takeCommand(INFO.followUp, FOLLOW_UP_NAMES);
}

function takeMessage(cursor: Cursor, gist: Gist): void {
  const { format, telecommand, eos, details } = gist;
  const isAutomatic = format === FORMAT.automatic;
  const leadsPosition = cursor.peek() === POSITION_FOLLOWS;
  const isReport =
    telecommand === TELECOMMAND.position && (cursor.left > MESSAGE_SYMBOLS || eos === EOS.acknowledgement);
  if (leadsPosition || isReport) {
    if (leadsPosition) cursor.take(INFO.positionFollows, 1, POSITION_FOLLOWS);
    details.push(takePosition(cursor, gist.decimals));
    if (isReport && cursor.peek() === NO_INFORMATION) cursor.take(INFO.filler, 1, NO_INFORMATION);
    if (isReport && cursor.left > 0) takeTime(cursor);
  } else if (isAutomatic && telecommand === TELECOMMAND.endOfCall && eos !== EOS.request) takeDuration(cursor);
  else details.push(takeFrequencies(cursor, isAutomatic));
  if (isNumberLead(cursor.peek())) details.push(takeNumber(cursor));
}

function categoryFault(format: number, category: number): string | undefined {
  return format === FORMAT.allShips && category === CATEGORY.routine
    ? 'a call to all ships is never routine'
    : undefined;
}

function telecommandFault({ format, category }: Gist, telecommand: number): string | undefined {
  if (telecommand === TELECOMMAND.distressAcknowledgement || telecommand === TELECOMMAND.distressRelay) {
    return category === CATEGORY.distress || category === LOST ? undefined : 'needs the category distress';
  }
  if (telecommand === TELECOMMAND.test && format !== FORMAT.individual) return 'a test goes to one station';
  const needsSafety = telecommand === TELECOMMAND.test || telecommand === TELECOMMAND.position;
  return needsSafety && category !== CATEGORY.safety && category !== LOST ? 'needs the category safety' : undefined;
}

function takeTelecommands(cursor: Cursor, gist: Gist): void {
  gist.telecommand = cursor.takeCommand(
    INFO.telecommand1,
    FIRST_TELECOMMAND_NAMES,
    telecommandFault(gist, cursor.peek()),
  );
  if (gist.tellsOfDistress) {
    gist.casualty = takeIdentity(cursor, INFO.casualty, INFO.casualtyEquipment);
    return takeDistress(cursor, gist);
  }
  const mayGiveReason = gist.telecommand === TELECOMMAND.unable || gist.telecommand === LOST;
  const fault = cursor.peek() <= LAST_REASON && !mayGiveReason ? 'a reason needs "unable to comply"' : undefined;
  const second = cursor.takeCommand(INFO.telecommand2, SECOND_TELECOMMAND_NAMES, fault);
  if (gist.telecommand !== NO_INFORMATION) gist.details.push(FOLLOW_UP_NAMES[gist.telecommand]);
  if (second !== NO_INFORMATION) gist.details.push(SECOND_TELECOMMAND_NAMES[second]);
  takeMessage(cursor, gist);
}

/** Reads what stands between the format specifiers and the EOS, as far as its layout is known. */
export function takeContent(cursor: Cursor, gist: Gist): void {
  switch (gist.format) {
    case FORMAT.atis:
      gist.from = takeAtisCode(cursor);
      return;
    case FORMAT.distress:
      gist.from = takeIdentity(cursor, INFO.from, INFO.fromEquipment);
      return takeDistress(cursor, gist);
    case FORMAT.allShips:
      gist.to = 'all ships';
      break;
    case FORMAT.area:
      gist.to = takeArea(cursor);
      break;
    case FORMAT.individual:
    case FORMAT.group:
    case FORMAT.automatic:
      gist.to = takeIdentity(cursor, INFO.to, INFO.toEquipment);
      break;
    default:
      return;
  }
  gist.category = cursor.takeCommand(INFO.category, CATEGORY_NAMES, categoryFault(gist.format, cursor.peek()));
  gist.from = takeIdentity(cursor, INFO.from, INFO.fromEquipment);
  if (gist.category !== CATEGORY.vts) takeTelecommands(cursor, gist);
}
