import type { Frame } from '../frame/frame';
import type { Trace } from '../frame/trace';
import { excerptOf, type Box, type LabelledMark } from './excerpt';
import { inspect, type Inspection, type InspectRequest } from './inspect';
import { probe } from './probe';
import type { SampleAccess } from './samples';

/** What the page can ask about samples, be they a file's or the live ring buffer's. */
export abstract class Scope<Source> {
  protected abstract access(source: Source): Promise<SampleAccess>;

  async probe(source: Source, frame: Frame): Promise<Trace | undefined> {
    return probe(await this.access(source), frame);
  }

  async inspect(source: Source, request: InspectRequest): Promise<Inspection> {
    return inspect(await this.access(source), request);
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
