/** The two modems of ITU-R M.493 §1.3. A one is the lower tone. */
import type { FskFormat } from '../../dsp/fsk';

export type Band = 'vhf' | 'hf';

export const MODEMS: Readonly<Record<Band, FskFormat>> = {
  vhf: { baud: 1200, shiftHz: 800 },
  hf: { baud: 100, shiftHz: 170 },
};

/** The middle of the tones in audio: always on VHF, and on MF/HF when the receiver is tuned as the standard means. */
export const AUDIO_CENTER_HZ = 1700;

/** Of the VHF carrier's phase modulation by the tones, in radians. */
export const MODULATION_INDEX = 2;
