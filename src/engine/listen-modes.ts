import type { ListenMode } from '../systems/system';

export const SOUND_RATE_HZ = 48_000;

/** `middleHz` is where the pass band lies from the dial frequency. */
export const LISTEN_MODES: Readonly<Record<ListenMode, { label: string; bandwidthHz: number; middleHz: number }>> = {
  wfm: { label: 'Broadcast FM', bandwidthHz: 190_000, middleHz: 0 },
  nfm: { label: 'Narrow FM', bandwidthHz: 16_000, middleHz: 0 },
  am: { label: 'AM', bandwidthHz: 9000, middleHz: 0 },
  usb: { label: 'USB', bandwidthHz: 2600, middleHz: 1600 },
  lsb: { label: 'LSB', bandwidthHz: 2600, middleHz: -1600 },
  cw: { label: 'CW', bandwidthHz: 400, middleHz: 0 },
};

export interface ListenRequest {
  mode: ListenMode;
  offsetHz: number;
  /** 75 in the Americas and Korea, 50 elsewhere (ITU-R BS.450). */
  deemphasisUs: number;
  /** The channel is muted below this level. */
  squelchDbfs?: number;
}

export interface ListenStatus {
  levelDbfs: number;
  isOpen: boolean;
  isStereo: boolean;
  /** Of a file: the time that is being played. */
  timeS?: number;
}
