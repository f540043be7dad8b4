/** The frame rates of BS.647-3, Part 5, Appendix A, and those that channel status can state. */
const NOMINAL_RATES_HZ = [
  16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 64_000, 88_200, 96_000, 128_000, 176_400, 192_000, 256_000, 352_800,
  384_000, 768_000,
];
/** Less than half the step from 44.1 to 48 kHz. */
const TOLERANCE = 0.03;

export function isNear(rateHz: number, nominalHz: number): boolean {
  return Math.abs(rateHz / nominalHz - 1) < TOLERANCE;
}

export function nominalRateHz(rateHz: number): number | undefined {
  return NOMINAL_RATES_HZ.find((nominalHz) => isNear(rateHz, nominalHz));
}
