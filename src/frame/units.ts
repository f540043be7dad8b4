/** Quantities as people write and read them. */

const PREFIXES: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };

/**
 * Reads "162025k", "98,5 MHz", "2.4M", "2.4e6" or "250 kS/s". A comma is a decimal mark, unless there are several or
 * a point too. `bareScale` gives the meaning of a number with no unit.
 */
export function parseHertz(text: string, bareScale: (value: number) => number = () => 1): number | undefined {
  const found = /^([-+]?[\d.,]+(?:e[-+]?\d+)?)([kmg]?)(hz|s\/s|sps)?$/.exec(text.toLowerCase().replace(/[\s'_]/g, ''));
  if (!found) return undefined;
  const [, digits, prefix, unit] = found;
  const ungrouped = digits.replace(/^[-+]?\d{1,3}(?:(?:,\d{3}){2,}|(?:,\d{3})+(?=\.)|(?:\.\d{3}){2,})/, (whole) =>
    whole.replace(/[.,]/g, ''),
  );
  const value = Number(ungrouped.replace(',', '.'));
  if (!Number.isFinite(value)) return undefined;
  return Math.round(value * (prefix || unit ? PREFIXES[prefix] : bareScale(value)) * 1000) / 1000;
}

/** As typed into a radio: a bare "162.025" is megahertz, "2187.5" and "162025" kilohertz, and more than that hertz. */
export function parseTuning(text: string): number | undefined {
  return parseHertz(text, (value) => (value < 2000 ? 1e6 : value < 2e6 ? 1e3 : 1));
}

function withPrefix(value: number, unit: string, resolution: number): string {
  const size = Math.abs(value);
  const [prefix, scale] = size >= 1e6 ? ['M', 1e6] : size >= 1e3 ? ['k', 1e3] : ['', 1];
  const digits = Math.max(0, Math.ceil(Math.log10(scale / resolution) - 1e-9));
  return `${Number((value / scale).toFixed(digits))} ${prefix}${unit}`;
}

export function formatHertz(hertz: number, resolutionHz = 1): string {
  return withPrefix(hertz, 'Hz', resolutionHz);
}

export function formatOffset(hertz: number, resolutionHz = 1): string {
  return `${hertz > 0 ? '+' : ''}${formatHertz(hertz, resolutionHz)}`;
}

export function formatRate(sampleRateHz: number): string {
  return withPrefix(sampleRateHz, 'S/s', 0.001);
}

export function formatDuration(seconds: number): string {
  if (seconds < 1) return `${Number((1000 * seconds).toPrecision(3))} ms`;
  if (seconds < 120) return `${Number(seconds.toPrecision(3))} s`;
  const whole = Math.round(seconds);
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export function formatUtc(utcMs: number): string {
  return `${new Date(utcMs).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
