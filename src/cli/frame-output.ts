/** Where the command's frames go: straight out, or into a store for the outputs that need them all. */
import { Dissectors } from '../engine/dissectors';
import { compileFilter } from '../engine/filter/compile';
import { parseFilter } from '../engine/filter/parse';
import { Subject } from '../engine/filter/subject';
import { Vocabulary } from '../engine/filter/vocabulary';
import type { Settings } from '../engine/systems';
import type { Frame } from '../frame/frame';
import { counted } from '../frame/units';
import { createExporter } from '../session/exports/exporter';
import { print, say } from './terminal';

/** What a session file knows of its frames, by their place in the batch. */
export interface FrameExtras {
  hidden: ReadonlySet<number>;
  notes: ReadonlyMap<number, string>;
}

export interface FrameOutput {
  add(frames: readonly Frame[], extras?: FrameExtras): Promise<void>;
  finish(): Promise<void>;
}

export function streamingOutput(
  format: Parameters<typeof createExporter>[0],
  filter: string | undefined,
  settings: Settings,
): FrameOutput {
  const dissectors = new Dissectors(settings);
  const exporter = createExporter(format, dissectors);
  const expression = filter ? parseFilter(filter) : undefined;
  const predicate = expression && compileFilter(expression);
  const vocabulary = new Vocabulary();
  let frameCount = 0;
  let passedCount = 0;
  return {
    async add(frames, extras) {
      await dissectors.prepare(frames);
      let text = '';
      for (const [index, frame] of frames.entries()) {
        const entry = dissectors.entry(frameCount++, frame, dissectors.follow(frame));
        const note = extras?.notes.get(index);
        if (extras?.hidden.has(index)) continue;
        if (predicate && !predicate(new Subject(dissectors, entry.id, frame, entry.carried, note, entry))) {
          if (passedCount === 0) vocabulary.learn(entry.values);
          continue;
        }
        passedCount++;
        text += exporter.add(entry, note);
        if (text.length < 2 ** 20) continue;
        await print(text);
        text = '';
      }
      await print(text);
    },
    async finish() {
      for (const text of exporter.finish()) await print(text);
      if (exporter.skippedCount > 0)
        say(`Left out ${counted(exporter.skippedCount, 'frame')} that this format cannot hold.`);
      if (expression && frameCount > 0 && passedCount === 0) {
        say(
          `The filter passes none of the ${counted(frameCount, 'frame')}. ${vocabulary.unknownKeyIn(expression)?.message ?? ''}`.trim(),
        );
      }
    },
  };
}
