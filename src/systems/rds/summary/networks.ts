import type { FieldValues } from '../../../frame/field';
import type { Panel } from '../../../frame/report';
import { BoundedMap } from '../../common/bounded';
import { recordIn } from '../../common/values';
import type { Entry } from '../../system-code';
import type { Carried, FrequencyList } from '../follow/carried';
import { textOfKhz } from '../tables/frequencies';
import { numbersOf, rowOf, table, textOf, WHEN_COLUMNS } from './cells';
import { Tally } from './tally';

const MOST_NETWORKS = 128;
const DETAILS = ['ps', 'ptyText', 'tp', 'ta'] as const;

interface Details {
  values: Partial<Record<(typeof DETAILS)[number], Tally>>;
  frequencies: Tally<number>;
}

function textOfList(khz: readonly number[]): string {
  return khz.map((one) => textOfKhz(one).replace(' MHz', '')).join(', ');
}

/** Where else to tune: the station's other frequencies, and the other networks that it tells of. */
export class NetworkSummary {
  private readonly lists = new Tally<FrequencyList>(MOST_NETWORKS);
  private readonly others = new Tally(MOST_NETWORKS);
  private readonly details = new BoundedMap<string, Details>(2 * MOST_NETWORKS);

  add(entry: Entry<Carried>): void {
    const list = entry.carried.frequencies;
    if (list) {
      const sorted = {
        ...list,
        same: list.same.toSorted((a, b) => a - b),
        regional: list.regional.toSorted((a, b) => a - b),
      };
      this.lists.add(`${list.tuned} ${sorted.same.join()} ${sorted.regional.join()}`, sorted, entry);
    }
    const other = recordIn(entry.values.otherNetwork);
    if (typeof other?.pi === 'string') this.addOther(other.pi, other, entry);
  }

  panels(leastCount: number): Panel[] {
    const lists = this.lists.all(leastCount).sort((one, other) => (one.value.tuned ?? 0) - (other.value.tuned ?? 0));
    const listRows = lists.map((counted) => {
      const { tuned, same, regional } = counted.value;
      return rowOf(counted, [tuned ? 'B' : 'A', tuned ? tuned / 1000 : null, textOfList(same), textOfList(regional)]);
    });
    const otherRows = this.others.all(leastCount).map((counted) => {
      const details = this.details.get(counted.value);
      const frequencies = details?.frequencies.all(leastCount).map(({ value }) => value) ?? [];
      const cells = DETAILS.map((key) => details?.values[key]?.settled?.value ?? null);
      return rowOf(counted, [counted.value, ...cells, textOfList(frequencies.sort((a, b) => a - b))]);
    });
    const inMhz = (label: string): { label: string; unit: string; digits: number } => ({
      label,
      unit: 'MHz',
      digits: 1,
    });
    return [
      ...table(
        'Alternative frequencies',
        ['Method', inMhz('Transmitter'), inMhz('Same programme'), inMhz('Regional'), ...WHEN_COLUMNS],
        listRows,
      ),
      ...table(
        'Other networks',
        ['PI', 'Name', 'Programme type', 'TP', 'TA', inMhz('Frequencies'), ...WHEN_COLUMNS],
        otherRows,
      ),
    ];
  }

  private addOther(pi: string, other: FieldValues, entry: Entry): void {
    this.others.add(pi, pi, entry);
    const details = this.details.obtain(pi, () => ({ values: {}, frequencies: new Tally(MOST_NETWORKS) }));
    for (const key of DETAILS) {
      if (other[key] !== undefined)
        (details.values[key] ??= new Tally()).add(textOf(other[key]), textOf(other[key]), entry);
    }
    for (const khz of numbersOf(other.frequencies ?? [other.mapped])) details.frequencies.add(String(khz), khz, entry);
  }
}
