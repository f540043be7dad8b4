import type { FieldValues } from '../../../frame/field';
import type { Fact, Panel, TableRow } from '../../../frame/report';
import { recordIn } from '../../common/values';
import type { Entry } from '../../system-code';
import type { Carried } from '../follow/carried';
import { hexOfWord, wordsOf } from '../group';
import { listOf, rowOf, table, textOf, WHEN_COLUMNS } from './cells';
import { Tally } from './tally';

/** Receivers are asked to hold 300 messages; a long log has more. */
const MOST_MESSAGES = 1000;
const SERVICE_LABELS = {
  provider: 'Provider',
  serviceId: 'Service',
  locationTable: 'Location table',
  scope: 'Scope',
  keyId: 'Key',
};
type ServiceKey = keyof typeof SERVICE_LABELS;
const SERVICE_KEYS = Object.keys(SERVICE_LABELS) as ServiceKey[];

export class TrafficSummary {
  private readonly messages = new Tally<FieldValues>(MOST_MESSAGES);
  private readonly service: Partial<Record<ServiceKey, Tally>> = {};
  private encrypted = false;

  add(entry: Entry<Carried>): void {
    const { tmc, tmcService, tmcEncryption, tmcProvider } = entry.values;
    const message = recordIn(tmc);
    if (message) {
      const { traffic, encrypted = false } = entry.carried;
      const [, b, c, d] = wordsOf(entry.frame);
      const words = traffic ? [traffic.c, traffic.d, ...traffic.free] : [hexOfWord(b & 7), c, d];
      this.messages.add(words.join(), message, entry);
      this.encrypted = encrypted;
    }
    const about = tmcProvider === undefined ? recordIn(tmcService ?? tmcEncryption) : { provider: tmcProvider };
    if (!about) return;
    for (const key of SERVICE_KEYS) {
      // An encrypted service announces table 0, and names its true table with its key.
      if (about[key] === undefined || (key === 'locationTable' && about[key] === 0)) continue;
      (this.service[key] ??= new Tally()).add(textOf(about[key]), textOf(about[key]), entry);
    }
  }

  panels(): Panel[] {
    const facts = SERVICE_KEYS.flatMap((key): Fact[] => {
      const settled = this.service[key]?.settled;
      return settled ? [{ label: SERVICE_LABELS[key], value: settled.value, frameId: settled.frameId }] : [];
    });
    if (this.encrypted) facts.push({ label: 'Locations', value: 'Encrypted', tone: 'warning' });
    const rows = this.messages.all().map((counted): TableRow => {
      const { location, encryptedLocation, locationText, events, eventsText, direction, extent, optional, diversion } =
        counted.value;
      const code = Number(location ?? encryptedLocation);
      const details = [
        ...(diversion ? ['diversion advised'] : []),
        ...listOf(optional).filter((label) => recordIn(label)?.event === undefined),
      ];
      const place = this.encrypted || locationText === undefined ? code : `${textOf(locationText)} (${code})`;
      const cells = [
        place,
        textOf(eventsText ?? events),
        `${direction === 'negative' ? '−' : '+'}${textOf(extent)}`,
        textOf(details),
      ];
      // A message counts only when it has come twice.
      return { ...rowOf(counted, cells), tone: counted.count < 2 ? 'muted' : undefined };
    });
    return [
      ...(facts.length > 0 ? [{ kind: 'facts', title: 'Traffic service', facts } as const] : []),
      ...table(
        'Traffic messages',
        [{ label: 'Location', digits: 0 }, 'Events', 'Extent', 'Details', ...WHEN_COLUMNS],
        rows,
      ),
    ];
  }
}
