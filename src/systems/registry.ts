import { ais } from './ais';
import { amds } from './amds';
import { dsc } from './dsc';
import { eurofix } from './eurofix';
import { lfRadioData } from './lf-radio-data';
import { morse } from './morse';
import { navdat } from './navdat';
import { rds } from './rds';
import { sitor } from './sitor';
import type { System } from './system';
import { timeSignal } from './time-signal';
import { tones } from './tones';
import { vdes } from './vdes';

export const SYSTEMS: readonly System[] = [
  rds,
  ais,
  vdes,
  dsc,
  sitor,
  morse,
  timeSignal,
  tones,
  eurofix,
  lfRadioData,
  amds,
  navdat,
];
