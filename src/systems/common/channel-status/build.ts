/** Makes professional channel-status blocks, for modulators. */
import { CRCC_BYTE, crccOf, setStatusNumber, STATUS_BYTES } from './block';
import { BITS_SHORT } from './items';
import { BASIC_RATES_HZ, CHANNEL_MODES, EXTENDED_RATES_HZ, PROFESSIONAL_ITEMS } from './professional';

/** What is left out is "not indicated". */
export interface StatusSettings {
  sampleRateHz?: number;
  /** 16 to 24. */
  wordLength?: number;
  channelMode?: 'two channels' | 'mono' | 'primary and secondary' | 'stereo' | 'multichannel';
  /** From 1. */
  channelNumber?: number;
  /** Up to four ASCII characters each. */
  origin?: string;
  destination?: string;
  localAddress?: number;
  timeOfDayAddress?: number;
  /** Any other field's code, by its key. */
  codes?: Readonly<Record<string, number>>;
}

const NO_EMPHASIS = 1;
const AUXILIARY_AS_AUDIO = 4;

function codeOf<Value>(table: Readonly<Record<number, Value>>, value: Value | undefined): number {
  return Number(Object.entries(table).find(([, one]) => one === value)?.[0] ?? 0);
}

function codeOfName(name = ''): number {
  return [...name.slice(0, 4)].reduce(
    (code, character, at) => code | ((character.charCodeAt(0) & 0x7f) << (8 * at)),
    0,
  );
}

export function buildStatus(settings: StatusSettings): Uint8Array {
  const { sampleRateHz, wordLength = 0 } = settings;
  const longestWord = wordLength > 20 ? 24 : 20;
  const codes: Record<string, number> = {
    professional: 1,
    emphasis: NO_EMPHASIS,
    basicRate: codeOf(BASIC_RATES_HZ, sampleRateHz),
    extendedRate: codeOf(EXTENDED_RATES_HZ, sampleRateHz),
    channelMode: codeOf(CHANNEL_MODES, settings.channelMode),
    auxiliaryUse: longestWord === 24 ? AUXILIARY_AS_AUDIO : 0,
    wordLength: codeOf(BITS_SHORT, longestWord - wordLength),
    channelNumber: (settings.channelNumber ?? 1) - 1,
    origin: codeOfName(settings.origin),
    destination: codeOfName(settings.destination),
    localAddress: settings.localAddress ?? 0,
    timeOfDayAddress: settings.timeOfDayAddress ?? 0,
    ...settings.codes,
  };
  const status = new Uint8Array(STATUS_BYTES);
  for (const { key, first, width } of PROFESSIONAL_ITEMS) {
    if (key in codes) setStatusNumber(status, first, width, codes[key]);
  }
  status[CRCC_BYTE] = crccOf(status);
  return status;
}
