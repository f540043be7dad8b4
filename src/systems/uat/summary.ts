import type { FieldValues } from '../../frame/field';
import type { LonLat, Panel, Place, Report } from '../../frame/report';
import { newsOf } from '../common/adsb';
import { AircraftTable } from '../common/aircraft-table';
import { Recent } from '../common/bounded';
import { tableOf, timeOf, type Columns } from '../common/summary-table';
import { nonEmptyStringIn, numberIn } from '../common/values';
import type { Entry, Summarizer } from '../system-code';
import { hasIcaoAddress, ON_GROUND } from './adsb-layouts';
import type { Completed } from './notices';
import { titleOf } from './uplink';
import { TEXT_PRODUCT } from './uplink-layouts';

const MOST_STATIONS = 200;
const MOST_TEXTS = 2000;
const STATION_RESOLUTION_DEG = 360 / 2 ** 24;

interface Station {
  name: string;
  position: LonLat | undefined;
  tisbSite: number | undefined;
  uplinkCount: number;
  lastHeard: string | undefined;
  frameId: number;
}

const STATION_COLUMNS: Columns<Station> = [
  [{ label: 'Station' }, ({ name }) => name],
  [{ label: 'TIS-B site', digits: 0 }, ({ tisbSite }) => tisbSite],
  [{ label: 'Uplinks', digits: 0 }, ({ uplinkCount }) => uplinkCount],
  [{ label: 'Last heard' }, ({ lastHeard }) => lastHeard],
];

interface Text {
  heading: string;
  text: string;
  frameId: number;
}

export class UatSummarizer implements Summarizer<Completed> {
  private readonly aircraft = new AircraftTable();
  private readonly stations = new Recent<string, Station>(MOST_STATIONS);
  /** By their words, since stations repeat each every few minutes. */
  private readonly weather = new Recent<string, Text>(MOST_TEXTS);
  private readonly notices = new Recent<string, Text>(MOST_TEXTS);

  add(entry: Entry<Completed>): void {
    const { address, qualifier, airGround, frames } = entry.values;
    if (frames) this.addUplink(entry, frames as readonly FieldValues[]);
    if (typeof address !== 'string' || typeof qualifier !== 'number') return;
    const otherId = hasIcaoAddress(qualifier) ? undefined : `uat${qualifier}:~${address}`;
    this.aircraft.add(entry, newsOf(entry.values, otherId, airGround === ON_GROUND));
  }

  report(): Report {
    const stations = this.stations.values();
    const texts = (title: string, store: Recent<string, Text>): Panel[] => {
      const entries = store.values().sort((a, b) => (a.heading < b.heading ? -1 : Number(a.heading > b.heading)));
      return entries.length > 0 ? [{ kind: 'text', title, entries }] : [];
    };
    const ground = [
      ...texts('Weather', this.weather),
      ...texts('Notices and warnings', this.notices),
      ...(stations.length > 0
        ? [tableOf('Ground stations', STATION_COLUMNS, stations, ({ frameId }) => ({ frameId }))]
        : []),
    ];
    const sites = stations.flatMap(({ name, position, frameId }): Place[] =>
      position
        ? [
            {
              id: `uat-station:${name}`,
              kind: 'station',
              name: 'UAT',
              detail: `Ground station ${name}`,
              position,
              resolutionDeg: STATION_RESOLUTION_DEG,
              frameId,
            },
          ]
        : [],
    );
    const sections = [
      { title: 'Traffic', panels: this.aircraft.panels() },
      { title: 'Flight information', panels: ground },
    ];
    return {
      sections: sections.filter(({ panels }) => panels.length > 0),
      places: [...this.aircraft.places(), ...sites],
    };
  }

  private addUplink(
    { id: frameId, frame, values, dissection }: Entry<Completed>,
    frames: readonly FieldValues[],
  ): void {
    const name = dissection.sender;
    const position: LonLat = [numberIn(values.siteLon) ?? 0, numberIn(values.siteLat) ?? 0];
    this.stations.set(name, {
      name,
      position: position.some((degrees) => degrees !== 0) ? position : undefined,
      tisbSite: numberIn(values.tisbSite),
      uplinkCount: (this.stations.get(name)?.uplinkCount ?? 0) + 1,
      lastHeard: timeOf(frame),
      frameId,
    });
    for (const { product, reports = [] } of frames) {
      const store = product === TEXT_PRODUCT ? this.weather : this.notices;
      for (const text of reports as readonly string[])
        store.set(text, { heading: titleOf(numberIn(product) ?? 0, nonEmptyStringIn(text)), text, frameId });
    }
  }
}
