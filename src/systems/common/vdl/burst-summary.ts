import type { FieldValue, FieldValues } from '../../../frame/field';
import type { Panel, Report } from '../../../frame/report';
import type { Entry, Summarizer } from '../../system-code';
import { ChannelTally } from './channel-tally';

/** For the modes whose content is not read: the channels, and a count of each of a few kinds of burst. */
export class BurstSummarizer implements Summarizer {
  private readonly channels = new ChannelTally();
  private readonly counts = new Map<string, number>();

  constructor(private readonly kindOf?: (values: FieldValues) => FieldValue | undefined) {}

  add(entry: Entry): void {
    this.channels.add(entry);
    const kind = entry.frame.check === 'failed' ? undefined : this.kindOf?.(entry.values);
    if (typeof kind === 'string') this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  report(): Report {
    const bars = [...this.counts].map(([label, value]) => ({ label, value }));
    const panels: Panel[] = this.channels.panels();
    if (bars.length > 0) panels.push({ kind: 'bars', title: 'Kinds of burst', unit: 'bursts', bars });
    return { sections: panels.length > 0 ? [{ title: 'Bursts', panels }] : [] };
  }
}
