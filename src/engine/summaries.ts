import type { LineMap, Place, Report, Section, SlotUse } from '../frame/report';
import type { Entry, Summarizer } from '../systems/system-code';
import type { Dissectors } from './dissectors';
import { optionsOf } from './systems';

/** The reports of all systems, with one map, one slot map and one line map a flow between them. */
export interface Overview {
  systems: { id: string; name: string; sections: Section[] }[];
  places: Place[];
  slots: SlotUse[];
  lineMaps: LineMap[];
}

/** The finest position is kept, with any name, track or alarm that another system knows. */
function joinPlaces(places: readonly Place[]): Place[] {
  const byId = new Map<string, Place>();
  for (const place of places) {
    const other = byId.get(place.id);
    if (!other) {
      byId.set(place.id, place);
      continue;
    }
    const [fine, coarse] = place.resolutionDeg < other.resolutionDeg ? [place, other] : [other, place];
    const urgent = coarse.tone === 'alert' ? coarse : fine;
    const { tone, frameId } = urgent;
    const detail = `${fine.detail}; ${coarse.detail}`;
    byId.set(place.id, {
      ...fine,
      name: fine.name ?? coarse.name,
      track: fine.track ?? coarse.track,
      detail,
      tone,
      frameId,
    });
  }
  return [...byId.values()];
}

function joinLineMaps(maps: readonly LineMap[]): LineMap[] {
  const byFlow = new Map<string, LineMap>();
  for (const map of maps) {
    const other = byFlow.get(map.flow) ?? { ...map, marks: [] };
    byFlow.set(map.flow, {
      ...(map.blankLines.length > other.blankLines.length ? map : other),
      samples: Math.max(map.samples, other.samples),
      lines: Math.max(map.lines, other.lines),
      marks: other.marks.concat(map.marks),
    });
  }
  return [...byFlow.values()];
}

export class Summaries {
  private readonly bySystem = new Map<string, { name: string; summarizer: Summarizer }>();
  /** Frames that a summarizer could not cope with. */
  skippedCount = 0;

  constructor(private readonly dissectors: Dissectors) {}

  add(entry: Entry): void {
    const loaded = this.dissectors.systemOf(entry.frame);
    if (!loaded) return;
    const { system, code } = loaded;
    try {
      let own = this.bySystem.get(system.id);
      own ??= { name: system.name, summarizer: code.createSummarizer(optionsOf(system, this.dissectors.settings)) };
      this.bySystem.set(system.id, own);
      own.summarizer.add(entry);
    } catch {
      this.skippedCount++;
    }
  }

  overview(): Overview {
    const reports = Array.from(this.bySystem, ([id, { name, summarizer }]): Report & { id: string; name: string } => ({
      ...summarizer.report(),
      id,
      name,
    }));
    return {
      systems: reports.map(({ id, name, sections }) => ({ id, name, sections })),
      places: joinPlaces(reports.flatMap((report) => report.places ?? [])),
      slots: reports.flatMap((report) => report.slots ?? []),
      lineMaps: joinLineMaps(reports.flatMap((report) => report.lineMaps ?? [])),
    };
  }
}
