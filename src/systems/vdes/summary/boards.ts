/** The latest bulletin board of each control station and satellite, and the areas that messages name. */
import type { FieldValues } from '../../../frame/field';
import type { Fact, LonLat, Panel, Place, TableRow } from '../../../frame/report';
import { COARSE_RESOLUTION_DEG } from '../../ais/messages/rows';
import { Recent } from '../../common/bounded';
import { numberIn, recordsIn, stringIn } from '../../common/values';
import { TDMA_CHANNELS } from '../messages/board';
import type { Heard } from './transfers';

const MOST_BOARDS = 32;
const MOST_AREAS = 500;
const [NETWORK_TYPE, FIRST_PAIRS_TYPE, LAST_PAIRS_TYPE] = [1, 2, 4];

interface Board {
  title: string;
  facts: Fact[];
  /** By channel. */
  rows: Map<string, TableRow>;
}

function validity(values: FieldValues, frameId: number): Fact[] {
  return [
    { label: 'Version', value: numberIn(values.version) ?? null, frameId },
    { label: 'Valid from', value: stringIn(values.validFrom) ?? null },
    { label: 'Valid for', value: numberIn(values.validFor) ?? null, unit: 'min' },
  ];
}

const channelIn = (values: FieldValues, key: string): string =>
  stringIn(values[`${key}Text`]) ?? `Channel ${numberIn(values[key])}`;
const widthIn = (values: FieldValues, key: string): string => `${numberIn(values[key]) ?? '?'} kHz`;

function tdmaRows(channel: FieldValues): TableRow[] {
  const logical = [...recordsIn(channel.logicalChannels)];
  return Array.from({ length: TDMA_CHANNELS }, (_, n) => {
    const own = logical.splice(0, numberIn(channel[`tdma${n}Count`]) ?? 0);
    const use = own.map((one) => `${stringIn(one.functionText) ?? 'Undefined'} ${numberIn(one.repeat) || 'once'}`);
    return { cells: [`TDMA ${n}`, null, null, use.join(', ')] };
  });
}

export class Boards {
  private readonly boards = new Recent<string, Board>(MOST_BOARDS);
  private readonly areas = new Recent<string, Place>(MOST_AREAS);
  /** Only the first part of a satellite's board names it; the others follow under the same spreading code. */
  private readonly satelliteByCode = new Map<unknown, Board>();

  addTerrestrial(board: FieldValues, { values, frameId }: Heard): void {
    const source = stringIn(values.source) ?? '';
    const rows = recordsIn(board.channels).map((channel, n): [string, TableRow] => {
      const use = channel.shipsMaySend ? 'Ships may send' : 'Ships only listen';
      const cells = [
        String(numberIn(channel.number)),
        channelIn(channel, 'channel'),
        widthIn(channel, 'bandwidth'),
        use,
      ];
      return [String(n), { cells, frameId, children: tdmaRows(channel) }];
    });
    const title = `Bulletin board of ${source}`;
    const facts = [
      ...validity({ ...board, ...values }, frameId),
      { label: 'TDMA frame', value: numberIn(board.frameSize) ?? null, unit: 'hexslots' },
    ];
    this.boards.set(title, { title, facts, rows: new Map(rows) });
    this.addArea(board, `Service area of ${source}`, 'From its VDES bulletin board', frameId);
  }

  addSatellite({ values, frameId }: Heard, goldCode: unknown): void {
    const type = numberIn(values.type) ?? 0;
    if (type === NETWORK_TYPE) {
      const title = `Bulletin board of satellite ${numberIn(values.satellite)}`;
      const facts = [
        ...validity(values, frameId),
        { label: 'Network', value: numberIn(values.network) ?? null },
        { label: 'Roaming network', value: numberIn(values.roamingNetwork) ?? null },
        { label: 'Backup channel', value: channelIn(values, 'backupChannel') },
        { label: 'Largest uplink message', value: numberIn(values.mostUplink) ?? null, unit: 'kB' },
      ];
      const known = this.boards.get(title);
      const board = {
        title,
        facts,
        rows: known?.facts[0].value === facts[0].value ? known.rows : new Map<string, TableRow>(),
      };
      this.boards.set(title, board);
      this.satelliteByCode.set(goldCode, board);
    } else if (type >= FIRST_PAIRS_TYPE && type <= LAST_PAIRS_TYPE) {
      const board = this.satelliteByCode.get(goldCode) ?? {
        title: 'Bulletin board of a satellite',
        facts: [],
        rows: new Map<string, TableRow>(),
      };
      this.satelliteByCode.set(goldCode, board);
      this.boards.set(board.title, board);
      recordsIn(values.pairs).forEach((pair, n) => {
        const letter = 'ABCDEF'[2 * (type - FIRST_PAIRS_TYPE) + n];
        const [counts, functions] = [pair.slotCounts, pair.functions] as [number[], string[]];
        const use = counts.flatMap((count, at) => (count > 0 ? `${functions[at]} ${count}` : [])).join(', ');
        const both = (read: typeof channelIn, suffix: string): string =>
          `${read(pair, `downlink${suffix}`)} down, ${read(pair, `uplink${suffix}`)} up`;
        board.rows.set(letter, { cells: [letter, both(channelIn, ''), both(widthIn, 'Bandwidth'), use], frameId });
      });
    }
  }

  addArea(values: FieldValues, name: string, detail: string, frameId: number): void {
    const [east, north, west, south] = ['northEastLon', 'northEastLat', 'southWestLon', 'southWestLat'].map(
      (key) => numberIn(values[key]) ?? NaN,
    );
    if (Number.isNaN(east + north + west + south) || north <= south) return;
    const outline: LonLat[] = [
      [west, south],
      [west, north],
      [east, north],
      [east, south],
      [west, south],
    ];
    // An area may lie across the date line.
    const middle = (west + east) / 2 + (east < west ? 180 : 0);
    const position: LonLat = [middle > 180 ? middle - 360 : middle, (north + south) / 2];
    const id = `vdes:${name}:${outline.join()}`;
    this.areas.set(id, {
      id,
      kind: 'area',
      name,
      detail,
      position,
      outline,
      resolutionDeg: COARSE_RESOLUTION_DEG,
      frameId,
    });
  }

  panels(): Panel[] {
    const columns = ['Channel', 'Frequency', 'Bandwidth', 'Use of its slots'].map((label) => ({ label }));
    return this.boards
      .values()
      .flatMap(({ title, facts, rows }): Panel[] => [
        ...(facts.length > 0 ? [{ kind: 'facts' as const, title, facts }] : []),
        ...(rows.size > 0
          ? [{ kind: 'table' as const, title: `${title}: channels`, columns, rows: [...rows.values()] }]
          : []),
      ]);
  }

  places(): Place[] {
    return this.areas.values();
  }
}
