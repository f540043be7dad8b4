/** The formats of ITU-R BS.775 Annex 1, as front/surround. Their signals stand in the order of a WAV file. */
export const FORMATS = {
  '1/0': { label: 'mono', signals: ['M'] },
  '2/0': { label: 'stereo', signals: ['L', 'R'] },
  '3/0': { label: 'three front', signals: ['L', 'R', 'C'] },
  '2/1': { label: 'stereo, one surround', signals: ['L', 'R', 'S'] },
  '3/1': { label: 'three front, one surround', signals: ['L', 'R', 'C', 'S'] },
  '2/2': { label: 'stereo, two surround', signals: ['L', 'R', 'Ls', 'Rs'] },
  '3/2': { label: 'five channels', signals: ['L', 'R', 'C', 'Ls', 'Rs'] },
  '3/4': { label: 'four surround loudspeakers', signals: ['L', 'R', 'C', 'Lb', 'Rb', 'Ls', 'Rs'] },
  matrix: { label: 'compatibility matrix', signals: ['A', 'B', 'T', 'Q1', 'Q2'] },
} as const;
export type FormatName = keyof typeof FORMATS;

/** -3 dB, as the standard writes it. */
export const HALF_POWER = 0.7071;

/** Annex 8. The first is Table 2's own. */
export const SURROUND_GAINS = [HALF_POWER, 0.5, 0] as const;
