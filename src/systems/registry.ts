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
  modeS,
  uat,
  beacon406,
  selcal,
  hfdl,
  vdl2,
  vdl3,
  vdl4,
  aes3,
  // Before SDI, which would take its packets from a log.
  interStation,
  sdi,
];
