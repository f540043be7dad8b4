import { aes3 } from './aes3';
import { ais } from './ais';
import { amds } from './amds';
import { beacon406 } from './beacon-406';
import { dsc } from './dsc';
import { eurofix } from './eurofix';
import { hfdl } from './hfdl';
import { interStation } from './inter-station';
import { lfRadioData } from './lf-radio-data';
import { modeS } from './mode-s';
import { morse } from './morse';
import { navdat } from './navdat';
import { rds } from './rds';
import { sdi } from './sdi';
import { selcal } from './selcal';
import { sitor } from './sitor';
import type { System } from './system';
import { timeSignal } from './time-signal';
import { tones } from './tones';
import { uat } from './uat';
import { vdes } from './vdes';
import { vdl2 } from './vdl2';
import { vdl3 } from './vdl3';
import { vdl4 } from './vdl4';

/** They stand first wherever systems are listed. */
export const MAIN_SYSTEMS: readonly System[] = [rds, ais, vdes, dsc];

export const FAMILIES: Readonly<Record<string, readonly System[]>> = {
  Maritime: [sitor, navdat, morse, tones],
  Aviation: [modeS, uat, vdl2, hfdl, selcal, beacon406, vdl3, vdl4],
  'Time and long wave': [timeSignal, eurofix, lfRadioData, amds],
  // SDI comes last, or it would take inter-station control's packets from a log.
  Studio: [aes3, interStation, sdi],
};

export const SYSTEMS: readonly System[] = [...MAIN_SYSTEMS, ...Object.values(FAMILIES).flat()];
