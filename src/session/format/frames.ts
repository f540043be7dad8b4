/** Frames by column, with what repeats named once: that is what lets deflate fit a minute of RDS into a link. */
import { bitsOfHex, hexOfBits } from '../../coding/bits';
import { isBrief, type Frame } from '../../frame/frame';
import { packColumn, unpackColumn } from './columns';
import { COLUMN_NAMES, type ColumnName, type FrameKind, type PackedFrames } from './schema';

export type Steps = Readonly<Record<ColumnName, number>>;

/** As fine as JSON output, so a file loses nothing. */
export const FINE_STEPS: Steps = {
  timeS: 1e-6,
  durationS: 1e-6,
  utcMs: 1,
  signalOffsetHz: 1,
  snrDb: 0.1,
  levelDbfs: 0.1,
  frequencyErrorHz: 1,
};
/** As fine as the frame list shows them. */
export const LINK_STEPS: Steps = {
  timeS: 1e-3,
  durationS: 1e-3,
  utcMs: 1,
  signalOffsetHz: 5,
  snrDb: 1,
  levelDbfs: 1,
  frequencyErrorHz: 10,
};

const LATEST_UTC_MS = 8e15;

/** Numbers each distinct text from 1 in order of first use. */
class Dictionary {
  private readonly numbers = new Map<string, number>();

  /** 0 for a text that is new. */
  refer(text: string): number {
    const number = this.numbers.get(text);
    if (number === undefined) this.numbers.set(text, this.numbers.size + 1);
    return number ?? 0;
  }

  get texts(): string[] {
    return [...this.numbers.keys()];
  }
}

function resolve<T>(references: readonly number[], entries: readonly T[]): T[] {
  let used = 0;
  return references.map((reference) => {
    const entry = entries[reference === 0 ? used++ : reference - 1] as T | undefined;
    if (entry === undefined) throw new RangeError('a frame refers to an entry that is not there');
    return entry;
  });
}

function kindOf(frame: Frame): FrameKind {
  const { system, check, bits, mode, frequencyHz, channelOffsetHz, bandwidthHz, audioChannel, lostBits, tags } = frame;
  const bitCount = bits.length;
  return { system, check, bitCount, mode, frequencyHz, channelOffsetHz, bandwidthHz, audioChannel, lostBits, tags };
}

export function packFrames(frames: readonly Frame[], wanted: Steps): PackedFrames {
  const { timeS, durationS } = frames.some(isBrief) ? FINE_STEPS : wanted;
  const steps = { ...wanted, timeS, durationS };
  const [kinds, patterns] = [new Dictionary(), new Dictionary()];
  const kind = frames.map((frame) => kinds.refer(JSON.stringify(kindOf(frame))));
  const pattern = frames.map((frame) => patterns.refer(hexOfBits(frame.bits)));
  const used = COLUMN_NAMES.filter((name) => frames.some((frame) => frame[name] !== undefined));
  return {
    kinds: kinds.texts.map((text) => JSON.parse(text) as FrameKind),
    kind,
    pattern,
    columns: Object.fromEntries(
      used.map((name) => [
        name,
        packColumn(
          frames.map((frame) => frame[name]),
          steps[name],
        ),
      ]),
    ),
    corrected: frames.flatMap(({ correctedBits }, index): [number, number[]][] =>
      correctedBits ? [[index, correctedBits]] : [],
    ),
    patterns: patterns.texts,
  };
}

/** Throws a RangeError where the parts do not fit each other. */
export function unpackFrames(packed: PackedFrames): Frame[] {
  const patterns = resolve(
    packed.pattern,
    packed.patterns.map((hex) => bitsOfHex(hex) ?? { bytes: new Uint8Array(), length: 0 }),
  );
  if (patterns.length !== packed.kind.length) throw new RangeError('its columns differ in length');
  const frames = resolve(packed.kind, packed.kinds).map(({ bitCount, ...shared }, index): Frame => {
    const { bytes, length } = patterns[index];
    if (length !== 4 * Math.ceil(bitCount / 4)) throw new RangeError(`frame ${index + 1} has the wrong number of bits`);
    return { ...shared, bits: { bytes, length: bitCount } };
  });
  for (const name of COLUMN_NAMES) {
    const column = packed.columns[name];
    if (!column) continue;
    if (column.deltas.length !== frames.length) throw new RangeError('its columns differ in length');
    unpackColumn(column).forEach((value, index) => {
      if (value === undefined) return;
      if (!(Math.abs(value) < LATEST_UTC_MS)) throw new RangeError(`${name} is out of range`);
      frames[index][name] = value;
    });
  }
  for (const [index, bits] of packed.corrected) {
    if (index >= frames.length) throw new RangeError('a correction belongs to no frame');
    frames[index].correctedBits = bits;
  }
  return frames;
}
