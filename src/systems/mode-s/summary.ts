import type { FieldValues } from '../../frame/field';
import { isVerified } from '../../frame/frame';
import type { Panel, Report } from '../../frame/report';
import { newsOf } from '../common/adsb';
import { AircraftTable } from '../common/aircraft-table';
import { nonEmptyStringIn, numberIn } from '../common/values';
import type { Entry, Summarizer } from '../system-code';
import type { Located } from './positions';
import { hasIcaoAddress, hasMessage, kindOf } from './squitter';
import { formatOf, NON_TRANSPONDER_SQUITTER } from './parity';

/** By flight status, and by capability. Other codes do not say. */
const ON_GROUND = {
  flightStatus: [false, true, false, true],
  capability: { 4: true, 5: false } as Record<number, boolean | undefined>,
};

function isOnGround({ typeCode, verticalStatus, flightStatus, capability }: FieldValues): boolean | undefined {
  const kind = kindOf(numberIn(typeCode) ?? 0);
  if (kind === 'surface' || kind === 'airborne') return kind === 'surface';
  if (verticalStatus !== undefined) return verticalStatus === 1;
  return ON_GROUND.flightStatus[numberIn(flightStatus) ?? -1] ?? ON_GROUND.capability[numberIn(capability) ?? -1];
}

export class ModeSSummarizer implements Summarizer<Located> {
  private readonly aircraft = new AircraftTable();
  private readonly counts = new Map<string, number>();

  add(entry: Entry<Located>): void {
    const { frame, values } = entry;
    const address = nonEmptyStringIn(values.address);
    if (frame.check === 'failed' || address === undefined) return;
    const name = nonEmptyStringIn(values.typeCodeText ?? values.formatText) ?? '';
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
    // An unconfirmed address may be no aircraft's, and a ground station's own messages have none.
    if (!isVerified(frame) || (formatOf(frame.bits.bytes) === NON_TRANSPONDER_SQUITTER && !hasMessage(frame.bits)))
      return;
    this.aircraft.add(
      entry,
      newsOf(values, hasIcaoAddress(frame.bits) ? undefined : `mode-s:~${address}`, isOnGround(values)),
    );
  }

  report(): Report {
    const bars = Array.from(this.counts, ([label, value]) => ({ label, value })).sort((a, b) => b.value - a.value);
    const kinds: Panel = { kind: 'bars', title: 'Messages', unit: 'frames', bars };
    const sections = bars.length > 0 ? [{ title: 'Traffic', panels: [...this.aircraft.panels(), kinds] }] : [];
    return { sections, places: this.aircraft.places() };
  }
}
