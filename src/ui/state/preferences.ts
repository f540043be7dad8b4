import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { Settings } from '../../engine/systems';
import type { StickSettings } from '../../sources/rtl-sdr/settings';
import type { SoundInput } from '../../sources/sound-input';

export interface SoundSettings {
  /** '' is the system's default. */
  deviceId: string;
  /** 0 is the device's own. */
  sampleRateHz: number;
  input: SoundInput;
}

/** What is remembered from visit to visit. The bias tee is not, on purpose. */
export interface Preferences {
  theme: 'system' | 'light' | 'dark';
  stick: Omit<StickSettings, 'biasTee'>;
  sound: SoundSettings;
  settings: Settings;
  volume: number;
  deemphasisUs: number;
  distressSound: boolean;
  streetTiles: boolean;
  /** Where links point; '' is this page. */
  publicAddress: string;
  /** The sizes of the panes. */
  layouts: Readonly<Record<string, string | undefined>>;
}

export const usePreferences = create<Preferences>()(
  persist(
    (): Preferences => ({
      theme: 'system',
      stick: { centerHz: 162_000_000, sampleRateHz: 288_000, gainDb: null, ppm: 0, directSampling: 'off' },
      sound: { deviceId: '', sampleRateHz: 0, input: 'left' },
      settings: {},
      volume: 0.7,
      deemphasisUs: 50,
      distressSound: false,
      streetTiles: false,
      publicAddress: '',
      layouts: {},
    }),
    { name: 'baudscope-preferences', version: 1 },
  ),
);

/** With storage full or forbidden, a preference still holds for this visit. */
export function prefer(changes: Partial<Preferences>): void {
  try {
    usePreferences.setState(changes);
  } catch {
    // The state is set before it is written.
  }
}
