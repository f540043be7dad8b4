import type { FieldValue } from '../../frame/field';
import type { Cell, Fact, Place, Report } from '../../frame/report';
import { Recent } from '../common/bounded';
import { tableOf, timeOf, type Columns } from '../common/summary-table';
import type { Entry, Summarizer } from '../system-code';
import { ownerText } from './dissect';

const MOST_BEACONS = 2000;

interface Beacon {
  burstCount: number;
  /** The latest frame, except that an alert stands until it is cancelled. */
  stated: Entry;
  last: Entry;
  placed: Entry | undefined;
}

const cellOf = (value: FieldValue | undefined): Cell =>
  typeof value === 'string' || typeof value === 'number' ? value : null;

const COLUMNS: Columns<Beacon> = [
  [{ label: 'Hex ID' }, ({ last }) => last.dissection.sender],
  [{ label: 'Status' }, ({ stated }) => cellOf(stated.values.statusText)],
  [{ label: 'Beacon' }, ({ last }) => cellOf(last.values.beaconType)],
  [{ label: 'Country' }, ({ last }) => cellOf(last.values.countryCodeText ?? last.values.countryCode)],
  [{ label: 'Identity' }, ({ last }) => ownerText(last.values) || null],
  [{ label: 'Latitude', unit: '°', digits: 4 }, ({ placed }) => cellOf(placed?.values.lat)],
  [{ label: 'Longitude', unit: '°', digits: 4 }, ({ placed }) => cellOf(placed?.values.lon)],
  [{ label: 'Messages' }, ({ burstCount }) => burstCount],
  [{ label: 'Last heard' }, ({ last }) => timeOf(last.frame)],
  [
    { label: 'Frequency', unit: 'MHz', digits: 4 },
    ({ last }) => last.frame.frequencyHz && last.frame.frequencyHz / 1e6,
  ],
  [{ label: 'SNR', unit: 'dB', digits: 1 }, ({ last }) => last.frame.snrDb],
];

const resolutionDegOf = ({ values }: Entry): number => Number(values.resolution) / 3600;

/** A burst that lost its second field gives a coarse copy of the position, which must not move the beacon. */
function isCoarseCopy(entry: Entry, known: Entry): boolean {
  const stepDeg = resolutionDegOf(entry);
  const isNear = ['lat', 'lon'].every(
    (key) => Math.abs(Number(entry.values[key]) - Number(known.values[key])) <= stepDeg,
  );
  return isNear && stepDeg > resolutionDegOf(known);
}

function placesOf({ stated, placed }: Beacon): Place[] {
  if (!placed) return [];
  const { sender, summary, tone } = stated.dissection;
  return [
    {
      id: `beacon:${sender}`,
      kind: 'beacon',
      name: tone === 'muted' ? `Test ${sender}` : sender,
      detail: summary,
      position: [Number(placed.values.lon), Number(placed.values.lat)],
      resolutionDeg: resolutionDegOf(placed),
      frameId: placed.id,
      tone,
    },
  ];
}

/** Failed messages are only counted. */
export class BeaconSummarizer implements Summarizer {
  private readonly beacons = new Recent<string, Beacon>(MOST_BEACONS);
  private failedCount = 0;

  add(entry: Entry): void {
    const { dissection, values } = entry;
    if (dissection.sender === '') return void this.failedCount++;
    const known = this.beacons.get(dissection.sender);
    const keepsAlert =
      known?.stated.dissection.tone === 'alert' && dissection.tone !== 'alert' && values.status !== 'cancellation';
    const moves =
      typeof values.lat === 'number' && !(known?.placed && (keepsAlert || isCoarseCopy(entry, known.placed)));
    this.beacons.set(dissection.sender, {
      burstCount: (known?.burstCount ?? 0) + 1,
      stated: keepsAlert ? known.stated : entry,
      last: entry,
      placed: moves ? entry : known?.placed,
    });
  }

  report(): Report {
    const beacons = this.beacons.values();
    const alerts = beacons.filter(({ stated }) => stated.dissection.tone === 'alert');
    const facts: Fact[] = [
      { label: 'Beacons', value: beacons.length },
      {
        label: 'Alerts',
        value: alerts.length,
        tone: alerts.length > 0 ? 'alert' : undefined,
        frameId: alerts.at(-1)?.stated.id,
      },
      { label: 'Failed', value: this.failedCount },
      { label: 'Notice', value: 'Not a safety-of-life device: it alerts no one', tone: 'muted' },
    ];
    const table = tableOf('Beacons', COLUMNS, beacons, ({ stated }) => ({
      frameId: stated.id,
      tone: stated.dissection.tone,
    }));
    const panels = [...(beacons.length > 0 ? [table] : []), { kind: 'facts' as const, title: 'Reception', facts }];
    return { sections: [{ title: '406 MHz beacons', panels }], places: beacons.flatMap(placesOf) };
  }
}
