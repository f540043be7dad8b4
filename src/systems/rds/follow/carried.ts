import type { Frame } from '../../../frame/frame';

/** In kilohertz. Only a list of method B has a tuned frequency and regional variants. */
export interface FrequencyList {
  tuned?: number;
  same: number[];
  regional: number[];
}

export interface TaggedText {
  type: number;
  text: string;
  /** The tag cuts a word, as it does when it belongs to the text before or after this one. */
  misfit: boolean;
}

/** The groups of one traffic message: blocks C and D of the first, and the 28 free bits of each later one. */
export interface TrafficParts {
  c: number;
  d: number;
  free: number[];
}

export interface ReceivedFile {
  aid: number | undefined;
  id: number;
  version: number;
  bytes: Uint8Array;
  /** Whether CRCs vouch for all of it. */
  checked: boolean;
}

/** What earlier groups add to one group. */
export interface Carried {
  /** The station, even if this group lost its PI code. `LOST` until one is heard. */
  readonly pi: number;
  /** Whether that PI code has come twice in succession: logs hold wrong ones that passed the check. */
  readonly confirmed: boolean;
  /** The application that this group type or RDS2 channel was given to. */
  readonly aid?: number;
  /** The name or text that this group completes. */
  readonly text?: string;
  readonly frequencies?: FrequencyList;
  readonly tags?: readonly TaggedText[];
  readonly traffic?: TrafficParts;
  readonly encrypted?: boolean;
  readonly file?: ReceivedFile;
  /** This group completes a file that fails its CRC. */
  readonly fileDamaged?: boolean;
}

export type Addition = Omit<Carried, 'pi' | 'confirmed'>;

/** Several stations are decoded at once, and each has its own state. */
export function channelOf(frame: Frame): number {
  return frame.frequencyHz ?? frame.channelOffsetHz ?? 0;
}

/** A group's type and version as one number, as group 3A names it: 0 for 0A, 1 for 0B, and so on. */
export function typeOf(b: number): number {
  return b >> 11;
}

export const TYPE_NAMES: readonly string[] = Array.from({ length: 32 }, (_, type) => `${type >> 1}${'AB'[type & 1]}`);

export function typeNamed(name: string): number {
  return TYPE_NAMES.indexOf(name);
}

const FIXED_TYPES = new Set('0A 0B 1A 1B 2A 2B 3A 4A 10A 14A 14B 15A 15B'.split(' ').map(typeNamed));

/** Whether group 3A may give the type to an application. */
export function isOpenType(type: number): boolean {
  return !FIXED_TYPES.has(type);
}
