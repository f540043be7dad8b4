import { ais } from './ais';
import { amds } from './amds';
import { dsc } from './dsc';
import { eurofix } from './eurofix';
import { lfRadioData } from './lf-radio-data';
import { navdat } from './navdat';
import { rds } from './rds';
import type { System } from './system';
import { vdes } from './vdes';

export const SYSTEMS: readonly System[] = [rds, ais, vdes, dsc, eurofix, lfRadioData, amds, navdat];
