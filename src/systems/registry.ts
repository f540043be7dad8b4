import { ais } from './ais';
import { dsc } from './dsc';
import { rds } from './rds';
import type { System } from './system';
import { vdes } from './vdes';

export const SYSTEMS: readonly System[] = [rds, ais, vdes, dsc];
