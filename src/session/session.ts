import type { Settings } from '../engine/systems';
import type { Frame } from '../frame/frame';
import type { Trace } from '../frame/trace';
import type { Tile } from '../measure/level-bytes';
import type { Description, InputKind } from '../sources/description';

/** Where a session's frames came from. */
export interface SourceNote {
  name: string;
  kind: InputKind;
  sampleRateHz?: number;
  centerHz?: number;
  durationS?: number;
  /** Made by a modulator, not received. */
  generated?: boolean;
  /** The decode did not reach the end. */
  incomplete?: boolean;
}

export interface Selection {
  frame: number;
  /** The field's place in the tree: its index at each level. */
  field?: number[];
}

/** The plots that stand in for the samples, which a session does not hold. */
export interface Plots {
  overview?: Tile;
  /** Of the selected frame. */
  trace?: Trace;
}

/** Frames are named by their index in `frames`. */
export interface Session {
  name: string;
  source?: SourceNote;
  frames: Frame[];
  /** Frames that are not listed, and are there only because a listed frame's text is built from them. */
  hidden: number[];
  notes: [frame: number, text: string][];
  settings: Settings;
  filter: string;
  selection?: Selection;
  plots: Plots;
}

export const EMPTY_SESSION: Session = {
  name: '',
  frames: [],
  hidden: [],
  notes: [],
  settings: {},
  filter: '',
  plots: {},
};

/** Without the folders of the path, which a link should not give away. */
export function sourceNoteOf({ name, kind, sampleRateHz, centerHz, sampleCount }: Description): SourceNote {
  return {
    name: name.replace(/^.*[\\/]/, ''),
    kind: kind.value,
    sampleRateHz: sampleRateHz?.value,
    centerHz: centerHz?.value,
    durationS: sampleRateHz && sampleCount && sampleCount / sampleRateHz.value,
  };
}
