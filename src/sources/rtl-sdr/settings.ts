/** What an RTL-SDR can be set to. The driver checks none of it. */
import { formatHertz } from '../../frame/units';

export const USB_FILTERS: USBDeviceFilter[] = [
  { vendorId: 0x0bda, productId: 0x2832 },
  { vendorId: 0x0bda, productId: 0x2838 },
];

/** All of these the chip makes exactly. Above 2.4 MS/s sticks lose samples. */
export const SAMPLE_RATES_HZ: readonly number[] = [
  240_000, 288_000, 960_000, 1_024_000, 1_200_000, 1_536_000, 1_920_000, 2_048_000, 2_400_000,
];

export const CRYSTAL_HZ = 28_800_000;
export const MOST_GAIN_DB = 52.5;
export const MOST_PPM = 300;
const LOWEST_TUNER_HZ = 24_000_000;
const HIGHEST_TUNER_HZ = 1_766_000_000;
const LOWEST_HF_HZ = 100_000;

export interface StickSettings {
  centerHz: number;
  sampleRateHz: number;
  /** Null is the tuner's own AGC. */
  gainDb: number | null;
  ppm: number;
  biasTee: boolean;
  /** Which input samples HF directly, below the tuner's range. The Blog V3 uses Q. */
  directSampling: 'off' | 'i' | 'q';
}

/** Enough to find a stick again in a worker, which may not ask for one itself. */
export interface StickIdentity {
  vendorId: number;
  productId: number;
  serialNumber: string | null;
  productName: string | null;
}

export function identityOf({ vendorId, productId, serialNumber, productName }: USBDevice): StickIdentity {
  return { vendorId, productId, serialNumber, productName };
}

export function isStick({ vendorId, productId }: USBDevice): boolean {
  return USB_FILTERS.some((filter) => filter.vendorId === vendorId && filter.productId === productId);
}

/** The Blog V4 reaches HF through an upconverter of its own. */
export function hasUpconverter({ productName }: Pick<StickIdentity, 'productName'>): boolean {
  return productName === 'Blog V4';
}

/** The chip divides its crystal by a 22-bit fraction. For 225 to 300 kS/s the driver reports this wrongly. */
export function trueSampleRateHz(sampleRateHz: number): number {
  const ratio = Math.floor((CRYSTAL_HZ * 2 ** 22) / sampleRateHz) & 0x0ffffffc;
  return (CRYSTAL_HZ * 2 ** 22) / (ratio | ((ratio & 0x08000000) << 1));
}

/** Why the stick cannot be set so, if it cannot. */
export function settingsFault(
  { centerHz, sampleRateHz, ppm, directSampling }: StickSettings,
  identity: Pick<StickIdentity, 'productName'>,
): string | undefined {
  const isLegalRate =
    (sampleRateHz > 225_000 && sampleRateHz <= 300_000) || (sampleRateHz > 900_000 && sampleRateHz <= 3_200_000);
  if (!isLegalRate) return 'An RTL-SDR samples at 225 to 300 kS/s, or at 0.9 to 3.2 MS/s.';
  if (!(Math.abs(ppm) <= MOST_PPM)) return `The correction must be within ±${MOST_PPM} ppm.`;
  if (!(centerHz >= LOWEST_HF_HZ && centerHz <= HIGHEST_TUNER_HZ)) {
    return `${formatHertz(centerHz)} is out of range: an RTL-SDR tunes from ${formatHertz(LOWEST_HF_HZ)} to ${formatHertz(HIGHEST_TUNER_HZ)}.`;
  }
  if (centerHz < CRYSTAL_HZ && identity.productName === 'Blog V4L') {
    return `The driver cannot work the Blog V4L's upconverter, so this stick starts at ${formatHertz(CRYSTAL_HZ)} here.`;
  }
  if (centerHz < LOWEST_TUNER_HZ && directSampling === 'off' && !hasUpconverter(identity)) {
    return `This stick's tuner starts at ${formatHertz(LOWEST_TUNER_HZ)}. For lower frequencies, turn on direct sampling (Q on a Blog V3).`;
  }
  return undefined;
}
