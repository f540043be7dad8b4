import { sumOf } from '../../../dsp/statistics';
import type { Check } from '../../../frame/frame';
import type { Fact, Panel, Report } from '../../../frame/report';
import type { Entry, Summarizer } from '../../system-code';
import { channelAt } from '../air';
import { typeOf } from '../messages/lengths';
import { MESSAGE_NAMES } from '../messages/names';
import { Bulletins } from './bulletins';
import { Fleet, type Vessel } from './fleet';
import { vesselPlaces, vesselTable } from './fleet-views';
import { SlotMap } from './slot-map';

function count<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

export class AisSummarizer implements Summarizer {
  private readonly fleet = new Fleet();
  private readonly bulletins = new Bulletins();
  private readonly slotMap = new SlotMap();
  private readonly byCheck = new Map<Check, number>();
  private readonly byType = new Map<number, number>();
  private readonly byChannel = new Map<string, number>();

  add(entry: Entry): void {
    const { id, frame, values, dissection } = entry;
    count(this.byCheck, frame.check);
    this.slotMap.add(entry);
    if (frame.check === 'failed') return;
    count(this.byType, typeOf(frame.bits));
    const channel = channelAt(frame.frequencyHz);
    if (channel) count(this.byChannel, channel.label);
    const sighting = { frameId: id, frame, values, tone: dissection.tone };
    this.fleet.add(sighting);
    this.bulletins.add(sighting);
  }

  report(): Report {
    if (this.byCheck.size === 0) return { sections: [] };
    const vessels = this.fleet.vessels();
    const panels: Panel[] = [{ kind: 'facts', title: 'Traffic', facts: this.facts(vessels) }];
    if (vessels.length > 0) panels.push(vesselTable(vessels), ...this.bulletins.panels(), this.typeBars());
    return {
      sections: [{ title: 'AIS', panels }],
      places: [...vesselPlaces(vessels), ...this.bulletins.places()],
      slots: this.slotMap.slots(),
    };
  }

  private facts(vessels: readonly Vessel[]): Fact[] {
    const { basis } = this.slotMap;
    const emergencies = vessels.filter((vessel) => vessel.tone === 'alert');
    return [
      ...emergencies.map(({ station, mmsi, last, tone }) => ({
        label: `${station.kindName} active`,
        value: mmsi,
        prominent: true,
        tone,
        frameId: last.frameId,
      })),
      { label: 'Stations', value: vessels.length, prominent: true },
      { label: 'With a position', value: vessels.filter((vessel) => vessel.fix).length },
      { label: 'Messages', value: sumOf(this.byType.values()) },
      ...[...this.byChannel].sort().map(([label, value]) => ({ label: `On ${label}`, value })),
      { label: 'Corrected', value: this.byCheck.get('corrected') ?? 0 },
      { label: 'Failed', value: this.byCheck.get('failed') ?? 0 },
      ...(basis ? [{ label: 'Slot numbers', value: basis }] : []),
    ];
  }

  private typeBars(): Panel {
    const bars = [...this.byType]
      .sort(([a], [b]) => a - b)
      .map(([type, value]) => ({ label: `${type} ${MESSAGE_NAMES[type] ?? 'Undefined'}`, value }));
    return { kind: 'bars', title: 'Message types', unit: 'messages', bars };
  }
}
