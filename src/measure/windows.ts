/** Each window is a sum of cosines with these weights. */
export const WINDOWS = {
  hann: [0.5, 0.5],
  'blackman-harris': [0.35875, 0.48829, 0.14128, 0.01168],
  'flat-top': [0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368],
  rectangular: [1],
} as const;
export type WindowName = keyof typeof WINDOWS;

/** How many bins wide a flat filter would be that let the same noise through. */
export function noiseBandwidthBinsOf(name: WindowName): number {
  const weights: readonly number[] = WINDOWS[name];
  return weights.reduce((sum, weight, k) => sum + weight ** 2 / (k ? 2 : 1), 0) / weights[0] ** 2;
}
