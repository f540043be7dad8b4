/** What stations say of other things than themselves: safety texts, area notices and the weather. */
import type { FieldValues } from '../../../frame/field';
import type { Linked, Panel, Place } from '../../../frame/report';
import { Recent } from '../../common/bounded';
import { numberIn, positionIn, recordIn, recordsIn, stringIn } from '../../common/values';
import { NOTICE_CANCELLED } from '../applications/notice-names';
import { APPLICATION_RESOLUTION_DEG } from '../messages/rows';
import type { Sighting } from './fleet';
import { tableOf, timeOf, type Columns } from '../../common/summary-table';
import { figuresOf } from './notice-shapes';

const MOST_OF_A_KIND = 1000;

interface Bulletin extends Linked {
  key: string;
  mmsi: string;
  time: string | undefined;
  values: FieldValues;
}

const reading = (key: string, label: string, unit: string, digits: number): Columns<Bulletin>[number] => [
  { label, unit, digits },
  ({ values }) => numberIn(values[key]),
];
const WEATHER_COLUMNS: Columns<Bulletin> = [
  [{ label: 'MMSI' }, ({ mmsi }) => mmsi],
  [{ label: 'Heard' }, ({ time }) => time],
  reading('lat', 'Latitude', '°', 4),
  reading('lon', 'Longitude', '°', 4),
  reading('windSpeed', 'Wind', 'kn', 0),
  reading('gustSpeed', 'Gust', 'kn', 0),
  reading('windDirection', 'From', '°', 0),
  reading('airTemperature', 'Air', '°C', 1),
  reading('pressure', 'Pressure', 'hPa', 0),
  reading('visibility', 'Visibility', 'NM', 1),
  reading('waterLevel', 'Water level', 'm', 2),
  reading('waveHeight', 'Waves', 'm', 1),
  reading('waterTemperature', 'Water', '°C', 1),
];

function wordsOfNotice({ noticeText, areas }: FieldValues): string {
  const words = recordsIn(areas)
    .map((area) => stringIn(area.text) ?? '')
    .join('')
    .trim();
  return [stringIn(noticeText) ?? 'Area notice', words].filter(Boolean).join(' · ');
}

export class Bulletins {
  private readonly texts = new Recent<string, Bulletin>(MOST_OF_A_KIND);
  private readonly notices = new Recent<string, Bulletin>(MOST_OF_A_KIND);
  private readonly weather = new Recent<string, Bulletin>(MOST_OF_A_KIND);

  /** Give it no failed frames. A repeat replaces what it repeats. */
  add({ values: message, frame, frameId, tone }: Sighting): void {
    const values = recordIn(message.application) ?? message;
    const mmsi = stringIn(message.mmsi) ?? '';
    const keep = (store: Recent<string, Bulletin>, subject: string, kept = values): void => {
      const key = `${mmsi}:${subject}`;
      store.set(key, { key, mmsi, time: timeOf(frame), values: kept, frameId, tone });
    };
    if (typeof values.text === 'string') {
      keep(this.texts, `${stringIn(message.to) ?? ''}:${values.text}`, { text: values.text, to: message.to ?? null });
    } else if (values.windSpeed !== undefined) {
      keep(this.weather, String(positionIn(values)));
    } else if (values.notice !== undefined) {
      const subject = String(numberIn(values.linkage) ?? positionIn(recordsIn(values.areas)[0] ?? {}));
      if (values.notice === NOTICE_CANCELLED || values.duration === 0) this.notices.delete(`${mmsi}:${subject}`);
      else keep(this.notices, subject);
    }
  }

  panels(): Panel[] {
    const texts = (
      title: string,
      store: Recent<string, Bulletin>,
      wordsOf: (values: FieldValues) => string,
    ): Panel[] => {
      const entries = store.values().map(({ mmsi, time, values, frameId, tone }) => {
        const to = stringIn(values.to);
        return {
          heading: [time, to ? `${mmsi} to ${to}` : mmsi].filter(Boolean).join(' · '),
          text: wordsOf(values),
          frameId,
          tone,
        };
      });
      return entries.length > 0 ? [{ kind: 'text', title, entries }] : [];
    };
    const weather = this.weather.values();
    return [
      ...texts('Text messages', this.texts, (values) => stringIn(values.text) ?? ''),
      ...texts('Area notices', this.notices, wordsOfNotice),
      ...(weather.length > 0
        ? [tableOf('Weather and water', WEATHER_COLUMNS, weather, ({ frameId }) => ({ frameId }))]
        : []),
    ];
  }

  places(): Place[] {
    return this.notices.values().flatMap(({ key, mmsi, values, frameId }) =>
      figuresOf(recordsIn(values.areas)).map((figure, index): Place => ({
        ...figure,
        id: `notice:${key}:${index}`,
        kind: 'area',
        name: wordsOfNotice(values),
        detail: `Area notice from ${mmsi}`,
        resolutionDeg: APPLICATION_RESOLUTION_DEG,
        frameId,
      })),
    );
  }
}
