import type { FieldValue } from '../../../frame/field';
import type { Fact, Panel, Section } from '../../../frame/report';
import { recordIn } from '../../common/values';
import type { Entry } from '../../system-code';
import { MINUTE_MS } from '../fields/clock';
import { DOUBTFUL_CALL_SIGN } from '../fields/common';
import type { Carried, ReceivedFile } from '../follow/carried';
import { GROUP_S, hexOfWord, LOST } from '../group';
import { AID, TAG_TYPES } from '../tables/applications';
import { callSignOf, isCallSignDoubtful } from '../tables/call-signs';
import { COVERAGE_AREAS, type Region } from '../tables/programme-types';
import { rowOf, table, textOf, WHEN_COLUMNS } from './cells';
import { NetworkSummary } from './networks';
import { ReceptionSummary } from './reception';
import { Tally, type Counted } from './tally';
import { TrafficSummary } from './traffic';

/** The card's facts, by field key. */
const FACT_LABELS: Readonly<Record<string, string>> = {
  ptyText: 'Programme type',
  ptyName: 'Programme type name',
  countryText: 'Country',
  ecc: 'Extended country code',
  languageText: 'Language',
  tp: 'Traffic programme',
  ta: 'Traffic announcement',
  music: 'Music',
  stereo: 'Stereo',
  dynamicPty: 'Dynamic PTY',
  compressed: 'Compressed',
  artificialHead: 'Artificial head',
  pin: 'Programme item',
  dab: 'DAB',
};
const TEXT_LABELS: Readonly<Record<string, string>> = {
  radiotext: 'RadioText',
  enhancedRadiotext: 'Enhanced RadioText',
  longPs: 'Long name',
};
const MOST_TEXTS = 500;
const MOST_FILES = 8;
/** With more groups than this, whatever a station really sends has come twice. */
const SHORT_RECEPTION_GROUPS = 700;
/** Time zones lie a multiple of this apart. */
const ZONE_STEP_MS = 15 * MINUTE_MS;
/** North America's extended country codes. */
const RBDS_ECCS = ['A0', 'A1', 'A5'];

const FILE_KINDS = [
  { magic: [0x89, 0x50, 0x4e, 0x47], extension: 'png', mediaType: 'image/png' },
  { magic: [0xff, 0xd8, 0xff], extension: 'jpg', mediaType: 'image/jpeg' },
  { magic: [], extension: 'bin', mediaType: 'application/octet-stream' },
];

export class StationSummary {
  readonly reception = new ReceptionSummary();
  confirmed = false;
  private readonly values: Record<string, Tally | undefined> = {};
  private readonly names = new Tally(MOST_TEXTS);
  private readonly texts = new Tally<[kind: string, text: string]>(MOST_TEXTS);
  private readonly tags = new Tally<[kind: string, text: string]>(MOST_TEXTS);
  private readonly latestTexts = new Map<string, Fact>();
  private readonly applications = new Tally<string[]>();
  private readonly networks = new NetworkSummary();
  private readonly traffic = new TrafficSummary();
  private readonly files = new Map<string, ReceivedFile>();
  private latestName: Fact | undefined;
  private clockFacts: Fact[] = [];

  constructor(
    readonly pi: number,
    readonly frequencyHz: number | undefined,
    private readonly region: Region,
  ) {}

  add(entry: Entry<Carried>): void {
    const { values, carried, frame } = entry;
    this.confirmed ||= carried.confirmed;
    this.reception.add(frame, typeof values.group === 'string' ? values.group : undefined);
    for (const key in values) this.addValue(key, values[key], entry);
    for (const { type, text, misfit } of carried.tags ?? []) {
      if (!misfit) this.tags.add(`${type} ${text}`, [TAG_TYPES[type], text], entry);
    }
    const { file } = carried;
    const fileKey = file && `${file.aid} ${file.id}`;
    if (file && fileKey && (this.files.size < MOST_FILES || this.files.has(fileKey))) this.files.set(fileKey, file);
    this.networks.add(entry);
    this.traffic.add(entry);
  }

  section(notes: readonly Fact[]): Section {
    const leastCount = this.reception.groupCount > SHORT_RECEPTION_GROUPS ? 2 : 1;
    const names = this.names.all();
    const name = this.nameOf(names);
    const pi = this.pi === LOST ? undefined : hexOfWord(this.pi);
    const frequency = this.frequencyHz === undefined ? undefined : `${this.frequencyHz / 1e6} MHz`;
    const facts: Fact[] = [
      { label: 'Name', value: name?.value.trim() ?? pi ?? null, prominent: true, frameId: name?.frameId },
      ...(names.length > 1 && this.latestName ? [this.latestName] : []),
      { label: 'PI', value: pi ?? null },
      ...(this.frequencyHz === undefined ? [] : [{ label: 'Frequency', value: this.frequencyHz / 1e6, unit: 'MHz' }]),
      ...this.identityFacts(),
      ...this.latestTexts.values(),
      ...this.settledFacts(leastCount),
      ...this.clockFacts,
      ...notes,
    ];
    const rowsOf = (tally: Tally<string[]>, least = 1): ReturnType<typeof rowOf>[] =>
      tally.all(least).map((one) => rowOf(one, one.value));
    return {
      title: [name?.value.trim(), pi, frequency].filter(Boolean).join(' · ') || 'Unknown station',
      panels: [
        { kind: 'facts', title: 'Station', facts },
        ...[...this.files.values()].map((file) => this.filePanel(file)),
        ...table('Texts', ['Kind', 'Text', ...WHEN_COLUMNS], rowsOf(this.texts)),
        ...table('Tagged text (RT+)', ['Tag', 'Text', ...WHEN_COLUMNS], rowsOf(this.tags, leastCount)),
        ...table(
          'Names',
          ['Name', ...WHEN_COLUMNS],
          names.length > 1 ? names.map((one) => rowOf(one, [one.value])) : [],
        ),
        ...this.networks.panels(leastCount),
        ...table(
          'Applications',
          ['AID', 'Application', 'Carried in', ...WHEN_COLUMNS],
          rowsOf(this.applications, leastCount),
        ),
        ...this.traffic.panels(),
        { kind: 'facts', title: 'Reception', facts: this.reception.facts() },
        ...this.reception.panels(),
      ],
    };
  }

  private addValue(key: string, value: FieldValue, entry: Entry<Carried>): void {
    if (value === null) return;
    if (key in FACT_LABELS) {
      const text = key === 'dab' || key === 'pin' ? textOfRecord(value) : textOf(value);
      if (text !== '') (this.values[key] ??= new Tally()).add(text, text, entry);
    } else if (key in TEXT_LABELS && value !== '') {
      const [label, text] = [TEXT_LABELS[key], textOf(value)];
      this.texts.add(`${key} ${text}`, [label, text], entry);
      this.latestTexts.set(key, { label, value: text, frameId: entry.id });
    } else if (key === 'ps') {
      this.names.add(textOf(value), textOf(value), entry);
      this.latestName = { label: 'Name now', value: textOf(value), frameId: entry.id };
    } else if (key === 'aid') {
      const { aidText, applicationGroup, channel } = entry.values;
      const cells = [
        textOf(value),
        textOf(aidText),
        channel === undefined ? textOf(applicationGroup) : `RDS2 channel ${textOf(channel)}`,
      ];
      this.applications.add(cells.join(), cells, entry);
    } else if (key === 'clockTime') {
      this.clockFacts = clockFactsOf(textOf(value), entry);
    }
  }

  /** Of names that rotate, the commonest is the station's own; but in North America they are often song titles. */
  private nameOf(names: readonly Counted<string>[]): { value: string; frameId?: number } | undefined {
    const callSign = this.region === 'rbds' && !isCallSignDoubtful(this.pi) ? callSignOf(this.pi) : undefined;
    if (names.length !== 1 && callSign !== undefined) return { value: callSign };
    return names.filter(({ value }) => value.trim() !== '').toSorted((one, other) => other.count - one.count)[0];
  }

  private identityFacts(): Fact[] {
    if (this.pi === LOST) return [];
    if (this.region === 'rbds') {
      const callSign = callSignOf(this.pi);
      if (callSign === undefined) return [];
      if (!isCallSignDoubtful(this.pi)) return [{ label: 'Call sign', value: callSign }];
      return [{ label: 'Call sign', value: `${callSign}? ${DOUBTFUL_CALL_SIGN}`, tone: 'warning' }];
    }
    if (RBDS_ECCS.includes(this.values.ecc?.settled?.value ?? '')) {
      return [
        {
          label: 'Region',
          value: 'North America: choose RBDS for its call sign and programme types.',
          tone: 'warning',
        },
      ];
    }
    return [{ label: 'Coverage', value: COVERAGE_AREAS[(this.pi >> 8) & 0x0f] }];
  }

  private settledFacts(leastCount: number): Fact[] {
    return Object.entries(FACT_LABELS).flatMap(([key, label]) => {
      const settled = this.values[key]?.settled;
      // The DAB link comes too seldom to wait for a second.
      if (!settled || (settled.count < leastCount && key !== 'dab')) return [];
      return [{ label, value: settled.value, frameId: settled.frameId }];
    });
  }

  private filePanel({ aid, id, bytes, checked }: ReceivedFile): Panel {
    const [{ extension, mediaType }] = FILE_KINDS.filter(({ magic }) => magic.every((byte, at) => bytes[at] === byte));
    const title = `${aid === AID.logo ? 'Logo' : `File ${id}`}${checked ? '' : ' (no CRC)'}`;
    const name = `${hexOfWord(this.pi)}-${aid === AID.logo ? 'logo' : `file-${id}`}.${extension}`;
    return { kind: 'file', title, name, mediaType, bytes };
  }
}

/** A programme item, or a DAB ensemble; '' for a DAB service. */
function textOfRecord(value: FieldValue): string {
  const { day, hour, minute, ensembleId, frequency, frequencyText } = recordIn(value) ?? {};
  if (day !== undefined)
    return `Day ${textOf(day)}, ${textOf(hour).padStart(2, '0')}:${textOf(minute).padStart(2, '0')}`;
  if (ensembleId === undefined || frequency === undefined) return '';
  return `Ensemble ${textOf(ensembleId)} on ${textOf(frequencyText ?? `${Number(frequency) / 1000} MHz`)}`;
}

/** The minute begins as the group ends. A log is stamped then too, in a zone that it does not name. */
function clockFactsOf(time: string, { id, frame }: Entry): Fact[] {
  const facts: Fact[] = [{ label: 'Clock', value: time.replace('T', ' ').replace(/:00(?=[+-])/, ' '), frameId: id }];
  if (frame.utcMs === undefined) return facts;
  const fromLog = frame.mode === undefined;
  const aheadMs = Date.parse(time) - frame.utcMs - (fromLog ? 0 : 1000 * GROUP_S);
  const zoneMs =
    fromLog && Math.abs(aheadMs) < 24 * 60 * MINUTE_MS ? ZONE_STEP_MS * Math.round(aheadMs / ZONE_STEP_MS) : 0;
  const label = fromLog ? 'Clock ahead of the log’s, zone apart' : 'Clock ahead of the recording’s';
  return [...facts, { label, value: Math.round((aheadMs - zoneMs) / 100) / 10, unit: 's', frameId: id }];
}
