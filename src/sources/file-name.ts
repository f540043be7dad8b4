/** What recorders put in file names: SDR#, SDR++, HDSDR, SDRuno, SDR Console, gqrx, kiwirecorder, rtl_433 and URH. */
import type { SampleKind } from './description';

export interface NameFacts {
  centerHz?: number;
  sampleRateHz?: number;
  startUtcMs?: number;
  /** Of a file with two channels. */
  kind?: SampleKind;
}

const SCALES: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };
const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';
/** Below this, a figure in hertz names a tone and not a radio frequency. */
const LEAST_CENTER_HZ = 9000;

/** Each figure with the unit, where the figure is not the tail of a word or of another figure. "76p8" is 76.8. */
function quantities(stem: string, unit: string, prefixes = '[kmg]?'): number[] {
  const pattern = new RegExp(`(?<![\\d.]|\\d,)(\\d+(?:[.,p]\\d+)?) ?(${prefixes})${unit}(?![a-z\\d])`, 'g');
  return Array.from(
    stem.matchAll(pattern),
    ([, figure, prefix]) => Math.round(Number(figure.replace(/[,p]/, '.')) * SCALES[prefix] * 1000) / 1000,
  );
}

/** A time with no Z is the recorder's local time, which is taken to be this machine's. */
function startTime(stem: string): number | undefined {
  const groups = [
    /(?<year>(?:19|20)\d\d)-?(?<month>\d\d)-?(?<day>\d\d)[t_ -](?<hour>\d\d)[_-]?(?<minute>\d\d)[_-]?(?<second>\d\d)(?<utc>z)?/,
    /(?<hour>\d\d)-(?<minute>\d\d)-(?<second>\d\d)_(?<day>\d\d)-(?<month>\d\d)-(?<year>\d{4})/,
    /(?<day>\d\d)-(?<month>[a-z]{3})-(?<year>\d{4}) (?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)/,
  ]
    .map((pattern) => pattern.exec(stem)?.groups)
    .find(Boolean);
  if (!groups) return undefined;
  const { year, day, hour, minute, second } = groups;
  const month = String(Number(groups.month) || MONTHS.indexOf(groups.month) / 3 + 1).padStart(2, '0');
  const isUtc = Boolean(groups.utc) || stem.startsWith('gqrx_');
  return Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}${isUtc ? 'Z' : ''}`) || undefined;
}

function kindOf(stem: string): SampleKind | undefined {
  if (/_af(?![a-z])|^audio_/.test(stem)) return 'audio';
  return /(?<![a-z])(iq|baseband)(?![a-z])|_rf(?![a-z])/.test(stem) ? 'iq' : undefined;
}

/** @param isHeaderless rtl_433's bare "433.92M" and "250k" count only there; in other names they mean all sorts. */
export function factsOfName(name: string, isHeaderless: boolean): NameFacts {
  let stem = name
    .toLowerCase()
    .replace(/^.*\//, '')
    .replace(/\.[a-z][\w-]*$/, '');
  // URH writes the decimal point as an underscore.
  if (/hz-[\d_]+[kmg]?sps/.test(stem)) stem = stem.replace(/-(\d+)_(\d+[kmg]?(?:hz|sps))/g, '-$1.$2');
  const gqrx = /^gqrx_\d{8}_\d{6}_(\d+)(?:_(\d+)_fc)?/.exec(stem);
  const kiwi = /^\d{8}t\d{6}z_(\d+)_/.exec(stem);
  // Of two bare figures in kilohertz, the first is the frequency.
  const bareKilohertz = isHeaderless ? quantities(stem, '', 'k') : [];
  const bareCenterHz = isHeaderless ? (quantities(stem, '', 'm').at(0) ?? bareKilohertz.at(-2)) : undefined;
  const centerHz = Number((gqrx ?? kiwi)?.[1]) || (quantities(stem, 'hz').at(0) ?? bareCenterHz);
  const bareRateHz = bareKilohertz.at(centerHz === bareKilohertz[0] ? 1 : 0);
  return {
    centerHz: centerHz !== undefined && centerHz >= LEAST_CENTER_HZ ? centerHz : undefined,
    sampleRateHz: Number(gqrx?.[2]) || (quantities(stem, 'sps').at(0) ?? bareRateHz),
    startUtcMs: startTime(stem),
    kind: kindOf(stem),
  };
}
