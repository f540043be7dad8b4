import { AERONAUTICAL_MASKS } from './data/aeronautical';
import { AMATEUR_MASKS } from './data/amateur';
import { FIXED_MASKS } from './data/fixed';
import { LAND_MOBILE_MASKS } from './data/land-mobile';
import { MARITIME_MASKS } from './data/maritime';
import { RADAR_MASKS } from './data/radar';
import { SOUND_MASKS } from './data/sound';
import { SPACE_MASKS } from './data/space';
import { TELEVISION_MASKS } from './data/television';
import type { Mask } from './mask';

export type { Mask } from './mask';

export const MASKS: readonly Mask[] = [
  ...MARITIME_MASKS,
  ...AERONAUTICAL_MASKS,
  ...LAND_MOBILE_MASKS,
  ...AMATEUR_MASKS,
  ...SOUND_MASKS,
  ...TELEVISION_MASKS,
  ...FIXED_MASKS,
  ...SPACE_MASKS,
  ...RADAR_MASKS,
];

/** What the text of the standards, without their figures, does not give. */
export const UNRECOVERED: readonly { title: string; clause: string; why: string }[] = [
  {
    title: 'Amateur, normal and narrow-band',
    clause: 'ITU-R SM.1541 Annex 9, Figures 35 and 37',
    why: 'Only figures. The masks offered are second-hand, and how they vary below 1 W and above 500 W is unknown.',
  },
  {
    title: 'Amateur, wideband',
    clause: 'ITU-R SM.1541 Annex 9, Figures 36 and 38',
    why: 'Only figures. The normal mask is cut short by the general wideband rule instead.',
  },
  {
    title: 'Radar, inside the 40 dB bandwidth',
    clause: 'ITU-R SM.1541 Annex 8, Figures 30 to 34',
    why: 'The text gives the roll-off outside that bandwidth. Any limit inside it is only in the figures.',
  },
  {
    title: 'DRM, the 0 dB level',
    clause: 'ITU-R SM.1541 Annex 7, Figure 28',
    why: 'The text says mean power, but the curve it builds on starts from the density, some 20 dB lower. Both are offered.',
  },
  {
    title: 'DAB at 1.5 GHz, above 29 dBW',
    clause: 'ITU-R SM.1541 Annex 7, Table 22',
    why: 'The last rows are missing. They are taken to follow the VHF rows, down to the stated floor of -106 dB.',
  },
  {
    title: 'Single-sideband broadcasting',
    clause: 'ITU-R SM.1541 Annex 7, §2',
    why: 'Left to ITU-R SM.328.',
  },
  {
    title: 'Mobile earth stations at 1 to 3 GHz',
    clause: 'ITU-R SM.1541 Annex 5, §3',
    why: 'Left to ITU-R M.1480 and M.1343. The generic mobile-satellite mask is offered.',
  },
  {
    title: 'Reference bandwidth of mobile single sideband',
    clause: 'ITU-R SM.1541 Annex 11',
    why: 'Said only to be narrower than 4 kHz. The default, 1 % of the necessary bandwidth, is used.',
  },
  {
    title: 'Reference bandwidth of radar',
    clause: 'ITU-R SM.1541 recommends 1.6',
    why: 'Left to ITU-R M.1177. The usual rule, the inverse of the compressed pulse length, is used unchecked.',
  },
  {
    title: 'Discrete lines of fixed links below 30 MHz',
    clause: 'ITU-R SM.1541 Annex 12, §2.2',
    why: 'Left to ITU-R SM.329. The lesser of 43 + 10 log P and 60 dB, in 10 kHz, is used unchecked.',
  },
  {
    title: 'Spurious emissions of VHF radiotelephones',
    clause: 'ITU-R M.489-2, §1.2.2',
    why: 'Left to Appendix 3 of the Radio Regulations. Only the out-of-band domain is judged.',
  },
];
