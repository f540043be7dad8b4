import { powerToDb } from '../../../dsp/decibels';
import { DEFAULT_REFERENCE_SHARE, domainOf } from '../domain';
import type { Limits, Mask, Setting, TransmitterLimits } from '../mask';
import { band, bothSides, type BreakPoint, flat, joined, judgedOutside, within } from '../shapes';
import {
  DISCRETE_BANDWIDTH_HZ,
  envelopePower,
  KILOHERTZ,
  peakToMean,
  reach,
  TWO_TONE_PEAK_TO_MEAN_DB,
  USUAL_HF_HZ,
  USUAL_VHF_HZ,
} from './common';

const group = 'Maritime';
export const MOBILE_CLAUSE = 'ITU-R SM.1541 Annex 11, §2';

/** The mask that the maritime and aeronautical mobile services share. */
export function mobile(setting: Setting, usualHz?: number, referenceBandwidthHz = 4000): Limits {
  const { widthHz, endHz, remarks } = domainOf(setting, usualHz);
  const steps = [flat(0.5 * widthHz, 1.5 * widthHz, -25), flat(1.5 * widthHz, 2.5 * widthHz, -35)];
  const stretches = bothSides(within(steps, 0, endHz));
  return { reference: 'mean-power', referenceBandwidthHz, channelHz: widthHz, stretches, remarks };
}

/** M.489 and M.1174 limit the deviation and the frequency, and print no mask, so the service's own applies. */
function radiotelephone(id: string, title: string, standard: string, transmitter: Required<TransmitterLimits>): Mask {
  const bandwidthHz = 2 * (transmitter.peakDeviationHz + transmitter.highestAudioHz);
  return {
    id,
    title,
    group,
    clause: `ITU-R ${standard}, with the mask of ${MOBILE_CLAUSE}`,
    parameters: [],
    transmitter,
    fit: (setting) => mobile({ ...setting, bandwidthHz }, USUAL_VHF_HZ),
  };
}

const SIDEBAND_ERAS = [
  { idEnd: '', titleEnd: '', item: 'b', edgesHz: [1500, 4500, 7500], nearDb: -31 },
  { idEnd: '-1981', titleEnd: ', installed before 1982', item: 'a', edgesHz: [1600, 4800, 8000], nearDb: -28 },
];
const CARRIER_OFFSET_HZ = -1400;
const MOST_UNWANTED_W = 0.05;

const SIDEBAND_MASKS = SIDEBAND_ERAS.flatMap(({ idEnd, titleEnd, item, edgesHz: [nearHz, middleHz, farHz], nearDb }) =>
  ['J3E', 'H3E'].map((emission): Mask => ({
    id: `m1173-${emission.toLowerCase()}${idEnd}`,
    title: `MF and HF radiotelephone, ${emission}${titleEnd}`,
    group,
    clause: `ITU-R M.1173 Annex 1, §6 ${item}`,
    parameters: [envelopePower(150), peakToMean(TWO_TONE_PEAK_TO_MEAN_DB), reach(10000, 9000)],
    transmitter: { highestAudioHz: 2700 },
    fit: ({ parameters: { peakPowerW, peakToMeanDb, reachHz } }) => ({
      reference: 'envelope-power',
      peakToMeanDb,
      referenceBandwidthHz: DISCRETE_BANDWIDTH_HZ,
      channelHz: 2 * nearHz,
      stretches: [
        ...bothSides([
          flat(nearHz, middleHz, nearDb),
          flat(middleHz, farHz, -38),
          flat(farHz, reachHz, Math.min(-43, powerToDb(MOST_UNWANTED_W / peakPowerW))),
        ]),
        // §1: a suppressed carrier.
        ...(emission === 'J3E' ? [band(CARRIER_OFFSET_HZ, DISCRETE_BANDWIDTH_HZ, -40)] : []),
      ],
      remarks: ['The channel is the assigned frequency, 1.4 kHz above the carrier.'],
    }),
  })),
);

/** `points` are in kHz, from the edge of the channel outwards. */
function vdes(name: string, title: string, table: number, points: readonly BreakPoint[]): Mask {
  const edgeKhz = points[0][0];
  return {
    id: `vdes-${name}`,
    title,
    group,
    clause: `ITU-R M.2092-1 Table ${table}`,
    parameters: [],
    transmitter: { tolerancePpm: 1.5 },
    fit: () => ({
      reference: 'mean-power',
      referenceBandwidthHz: 300,
      channelHz: 2 * edgeKhz * KILOHERTZ,
      stretches: judgedOutside(bothSides(joined([[0, 0], [edgeKhz, 0], ...points], KILOHERTZ)), edgeKhz * KILOHERTZ),
    }),
  };
}

const WIDE_FM = { peakDeviationHz: 5000, highestAudioHz: 3000 };
const NARROW_FM = { peakDeviationHz: 2500, highestAudioHz: 2600 };

// prettier-ignore
export const MARITIME_MASKS: readonly Mask[] = [
  { id: 'sm1541-maritime', title: 'Maritime mobile', group, clause: MOBILE_CLAUSE, parameters: [], fit: mobile },
  {
    id: 'sm1541-mobile-ssb',
    title: 'Maritime and aeronautical mobile, single sideband',
    group,
    clause: MOBILE_CLAUSE,
    parameters: [],
    fit: (setting) => mobile(setting, USUAL_HF_HZ, DEFAULT_REFERENCE_SHARE * setting.bandwidthHz),
  },
  radiotelephone('m489-ship', 'VHF radiotelephone, ship', 'M.489-2', { tolerancePpm: 10, ...WIDE_FM }),
  radiotelephone('m489-coast', 'VHF radiotelephone, coast', 'M.489-2', { tolerancePpm: 5, ...WIDE_FM }),
  radiotelephone('m1174-25k', 'UHF on board, 25 kHz channels', 'M.1174-1', { tolerancePpm: 5, ...WIDE_FM }),
  radiotelephone('m1174-12k5', 'UHF on board, 12.5 kHz channels', 'M.1174-1', { tolerancePpm: 2.5, ...NARROW_FM }),
  ...SIDEBAND_MASKS,
  vdes('asm', 'VDES ASM', 16, [[8, -25], [16, -60], [25, -70], [62.5, -70]]),
  vdes('25k', 'VDES, 25 kHz', 13, [[12.5, -25], [25, -70], [62.5, -70]]),
  vdes('50k', 'VDES, 50 kHz', 13, [[25, -25], [37.5, -70], [125, -70]]),
  vdes('100k', 'VDES, 100 kHz', 13, [[50, -25], [62.5, -70], [250, -70]]),
];
