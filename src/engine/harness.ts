/** Drives a system through the real engine, for its tests and benchmarks. */
import { joinFloats } from '../dsp/stage';
import { valuesOf } from '../frame/field';
import type { Frame } from '../frame/frame';
import type { Report } from '../frame/report';
import type { Trace } from '../frame/trace';
import type { Mode, Options, Scene, System } from '../systems/system';
import type { Entry, SystemCode } from '../systems/system-code';
import { generate } from './generate';
import { receive, type ReceiveRequest } from './receive';

export interface Heard {
  frame: Frame;
  raw: string;
  trace?: Trace;
}

export interface HearRequest extends ReceiveRequest {
  offsetHz?: number;
  frequencyHz?: number;
  withTraces?: boolean;
}

export class Harness {
  private constructor(
    readonly system: System,
    readonly code: SystemCode,
  ) {}

  static async of(system: System): Promise<Harness> {
    return new Harness(system, await system.load());
  }

  mode(id: string): Mode {
    const mode = this.system.modes.find((candidate) => candidate.id === id);
    if (!mode) throw new Error(`${this.system.name} has no mode "${id}".`);
    return mode;
  }

  /** The mode's scene, with any changes. */
  generate(modeId: string, changes: Partial<Scene> = {}, seed = 1): Scene & { samples: Float32Array; sent: string[] } {
    const mode = this.mode(modeId);
    if (!mode.scene) throw new Error(`Mode "${modeId}" has no scene.`);
    const scene = { ...mode.scene, ...changes };
    const blocks = [...generate(this.code, mode, scene, seed)];
    return { ...scene, samples: joinFloats(blocks.map((one) => one.samples)), sent: blocks.flatMap((one) => one.sent) };
  }

  /** Receives one channel. */
  hear(modeId: string, samples: Float32Array, request: HearRequest): Heard[] {
    const { system, code } = this;
    const { offsetHz = 0, frequencyHz, withTraces } = request;
    const heard: Heard[] = [];
    receive({ system, code, mode: this.mode(modeId), offsetHz, frequencyHz }, samples, request, (frame, trace) => {
      heard.push({ frame, raw: code.raw(frame), trace: withTraces ? trace() : undefined });
    });
    return heard;
  }

  /** Reads lines with the first of the system's log formats that knows each. */
  read(lines: readonly string[]): Frame[] {
    const frames: Frame[] = [];
    const readers = this.code.logFormats.map((format) =>
      format.createReader((frame) => frames.push({ system: this.system.id, ...frame })),
    );
    for (const line of lines) readers.some((reader) => reader.read(line) !== 'foreign');
    for (const reader of readers) reader.end?.();
    return frames;
  }

  dissect(frames: readonly Frame[], options: Options = {}): Entry[] {
    const dissector = this.code.createDissector(this.withDefaults(options));
    return frames.map((frame, id) => {
      const carried = dissector.follow?.(frame);
      const dissection = dissector.dissect(frame, carried);
      return { id, frame, carried, dissection, values: valuesOf(dissection.fields) };
    });
  }

  report(frames: readonly Frame[], options: Options = {}): Report {
    const summarizer = this.code.createSummarizer(this.withDefaults(options));
    for (const entry of this.dissect(frames, options)) summarizer.add(entry);
    return summarizer.report();
  }

  private withDefaults(options: Options): Options {
    return { ...Object.fromEntries(this.system.options.map(({ key, initial }) => [key, initial])), ...options };
  }
}
