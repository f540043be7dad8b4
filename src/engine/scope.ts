import type { Frame } from '../frame/frame';
import type { Trace } from '../frame/trace';
import type { Measurements } from '../measure/measurements';
import { envelopeOf, type Envelope } from './envelope';
import { excerptOf, type Box, type LabelledMark } from './excerpt';
import { inspect, type Inspection, type InspectRequest } from './inspect';
import type { MeasureRequest } from './measure/measure';
import { probe } from './probe';
import type { SampleAccess } from './samples';

/** How often a long job tells the page how far it is. */
export const REPORT_MS = 300;

/** What the page can ask about samples, be they a file's or the live ring buffer's. */
export abstract class Scope<Source> {
  private measureTurn = 0;

  protected abstract access(source: Source): Promise<SampleAccess>;

  async probe(source: Source, frame: Frame): Promise<Trace | undefined> {
    return probe(await this.access(source), frame);
  }

  async envelope(source: Source, fromS: number, toS: number, mostColumns: number): Promise<Envelope> {
    return envelopeOf(await this.access(source), fromS, toS, mostColumns);
  }

  async inspect(source: Source, request: InspectRequest): Promise<Inspection> {
    return inspect(await this.access(source), request);
  }

  /** Each measurement cancels the one before. */
  async measure(
    source: Source,
    request: MeasureRequest,
    onProgress: (task: string, fraction: number) => void,
  ): Promise<Measurements> {
    const turn = ++this.measureTurn;
    const { measure } = await import('./measure/measure');
    let reportedMs = performance.now();
    return measure(await this.access(source), request, (task, fraction) => {
      if (performance.now() - reportedMs > REPORT_MS) {
        reportedMs = performance.now();
        onProgress(task, fraction);
      }
      return turn === this.measureTurn;
    });
  }

  cancelMeasuring(): void {
    this.measureTurn++;
  }

  async excerpt(
    source: Source,
    box: Box,
    marks: readonly LabelledMark[],
    name: string,
    startUtcMs?: number,
  ): Promise<Blob> {
    return excerptOf(await this.access(source), box, marks, name, startUtcMs);
  }
}
