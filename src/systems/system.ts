/** What a system declares. This is all that the app loads of it until it is needed. */
import type { ChannelShape } from '../dsp/downconverter';
import type { SystemCode } from './system-code';

export type ListenMode = 'wfm' | 'nfm' | 'am' | 'usb' | 'lsb' | 'cw';

/** A signal that the system's modulator can make. */
export interface Scene {
  sampleRateHz: number;
  centerHz?: number;
  durationS: number;
  /** Noise over the whole band. */
  noiseDbfs: number;
}

interface ModeBase {
  /** Unique in its system, and stored with frames. */
  id: string;
  label: string;
  /** The slowest source that can hold the signal. */
  minimumRateHz: number;
  /** The width of the signal on the spectrum. */
  signalBandwidthHz: number;
  /** How much signal before a frame, and after it, the receiver needs in order to hear that frame again. */
  leadS: number;
  tailS: number;
  scene?: Scene;
}

/** Takes real samples at the source's own rate: receiver audio, or an FM multiplex. */
export interface AudioMode extends ModeBase {
  input: 'audio';
  /** Its radio channels carry nothing else, so other systems need not listen between its frames. */
  isReserved?: boolean;
  /**
   * With no system named, a mode that has these sleeps until a signal of such a width stands out of the noise between
   * 100 Hz and 3.9 kHz, and then hears what it missed. A mode without them hears all of every source.
   */
  foundBandwidthHz?: readonly [least: number, most: number];
}

/** Takes the real samples of a wire at the source's own rate: a logic analyzer's ±1, or an oscilloscope's volts. */
export interface LogicMode extends ModeBase {
  input: 'logic';
}

export interface KnownChannel {
  label: string;
  frequencyHz: number;
}

/** Takes complex samples of one channel, cut from IQ by the shared front end. */
export interface IqMode extends ModeBase {
  input: 'iq';
  shape: ChannelShape;
  /** How far off the channel's centre a carrier may be and still be received. */
  captureHz: number;
  /** Always decoded when they lie in the band. */
  channels: readonly KnownChannel[];
  /** Where the system may also be on any frequency: there, signals found in the spectrum are tried. */
  bands?: readonly { fromHz: number; toHz: number; rasterHz?: number }[];
  /** The widths that a signal found in the spectrum may have, for this mode to be tried on it. */
  foundBandwidthHz: readonly [least: number, most: number];
  /** How long it may need to give a first frame on a steady signal found there, if that is more than 15 s. */
  trialS?: number;
  listen: ListenMode;
}

export type Mode = AudioMode | IqMode | LogicMode;

/** How to tune a radio for the system. */
export interface Preset {
  label: string;
  centerHz: number;
  /** One that an RTL-SDR offers. */
  sampleRateHz: number;
}

/** Every option's value is text: one of the choices, "on" or "off", or a file's content. */
export type OptionSpec = { key: string; label: string; meaning: string; initial: string } & (
  { kind: 'choice'; choices: Readonly<Record<string, string>> } | { kind: 'flag' } | { kind: 'file' }
);
export type Options = Readonly<Record<string, string>>;

export type ProofLevel = 'off-air' | 'independent' | 'own signal';

export interface Proof {
  receiver: ProofLevel;
  dissector: ProofLevel;
  /** What it was checked on. */
  basis: string;
  /** What is not built or not known. A system with any is partial. */
  missing?: string;
}

export interface System {
  id: string;
  name: string;
  /** One line: what it carries, and for whom. */
  description: string;
  standards: readonly string[];
  proof: Proof;
  /** Other names for `--system`, each with the options that it sets. */
  aliases?: Readonly<Record<string, Options>>;
  /** The first that has a scene is the system's demo. */
  modes: readonly Mode[];
  /** It is carried in the 10-bit words of a video interface, not in samples. */
  words?: { demoS: number };
  /** Its channels are costly and seldom used: in a wide band, unless it is named, they wait for a signal to show. */
  wakesOnSignal?: boolean;
  presets: readonly Preset[];
  /** They change how frames are read and summed up, never what is received. */
  options: readonly OptionSpec[];
  load(): Promise<SystemCode>;
}
