import { powerToDb } from '../../../dsp/decibels';
import { input } from '../../necessary-bandwidth/inputs';
import { domainOf } from '../domain';
import type { Mask } from '../mask';
import { band, bothSides, flat, joined, judgedOutside, within } from '../shapes';
import {
  DISCRETE_BANDWIDTH_HZ,
  envelopePower,
  MEGAHERTZ,
  meanPower,
  peakToMean,
  reach,
  spuriousLimitDb,
} from './common';
import { mobile, MOBILE_CLAUSE } from './maritime';

const group = 'Aeronautical';
const ICAO = 'ICAO Annex 10, Volume III';

function telemetry(kind: string, k: number, states: number, rateLabel: string, rateUnit: string): Mask {
  return {
    id: `sm1541-telemetry-${kind}`,
    title: `Aeronautical telemetry, ${kind}`,
    group,
    clause: 'ITU-R SM.1541 Annex 11, §1',
    parameters: [meanPower(10), input('rate', rateLabel, rateUnit, 5)],
    fit(setting) {
      const { powerW, rate } = setting.parameters;
      const { widthHz, endHz, remarks } = domainOf(setting);
      const levelDb = (hz: number): number =>
        Math.max(-55 - powerToDb(powerW), k + 90 * Math.log10(rate) - 100 * Math.log10(hz / MEGAHERTZ));
      const curve = { fromHz: (rate * MEGAHERTZ) / states, toHz: endHz, levelDb };
      return {
        reference: 'mean-power',
        detector: 'smoothed-peak',
        referenceBandwidthHz: 10e3,
        channelHz: widthHz,
        stretches: bothSides(within([curve], widthHz / 2, endHz)),
        remarks,
      };
    },
  };
}

const VDL_CHANNEL_HZ = 25e3;
const VDL_INNER_HZ = 16e3;
const VDL_DB_PER_OCTAVE = 5;
/** Bounds the work that a mistyped reach can ask for. The limits are at their floor long before. */
const MOST_VDL_CHANNELS = 400;

/** Limits in dBm on the power in each adjacent channel, and in the inner 16 kHz of the first. */
function vdl(id: string, title: string, innerDbm: number, dbmOf: (channel: number) => number): Mask {
  return {
    id,
    title,
    group,
    clause: `${ICAO}, VDL adjacent channel emissions`,
    // The 32nd channel, where the present limit reaches its floor.
    parameters: [meanPower(15), reach(32.5 * VDL_CHANNEL_HZ, 1.5 * VDL_CHANNEL_HZ)],
    fit({ parameters: { powerW, reachHz } }) {
      const carrierDbm = powerToDb(1000 * powerW);
      const length = Math.min(MOST_VDL_CHANNELS, Math.floor(reachHz / VDL_CHANNEL_HZ - 0.5));
      const channels = Array.from({ length }, (_, index) =>
        band((index + 1) * VDL_CHANNEL_HZ, VDL_CHANNEL_HZ, dbmOf(index + 1) - carrierDbm),
      );
      return {
        reference: 'mean-power',
        referenceBandwidthHz: VDL_CHANNEL_HZ,
        channelHz: VDL_CHANNEL_HZ,
        stretches: bothSides([band(VDL_CHANNEL_HZ, VDL_INNER_HZ, innerDbm - carrierDbm), ...channels]),
        remarks: [`The limits are in dBm, taken here from a transmitter of ${powerW} W.`],
      };
    },
  };
}

function hfdl(station: 'aircraft' | 'ground'): Mask {
  return {
    id: `hfdl-${station}`,
    title: `HFDL, ${station} station`,
    group,
    clause: `${ICAO}, HFDL emission limits`,
    parameters: [...(station === 'ground' ? [envelopePower(6000)] : []), peakToMean(4), reach(10000, 8000)],
    fit: ({ parameters: { peakPowerW, peakToMeanDb, reachHz } }) => ({
      reference: 'envelope-power',
      peakToMeanDb,
      detector: 'peak',
      referenceBandwidthHz: DISCRETE_BANDWIDTH_HZ,
      channelHz: 3000,
      stretches: bothSides([
        flat(1500, 4500, -30),
        flat(4500, 7500, -38),
        flat(7500, reachHz, station === 'ground' ? spuriousLimitDb(peakPowerW) : -43),
      ]),
      remarks: ['The channel is the assigned frequency, 1.4 kHz above the SSB carrier.'],
    }),
  };
}

export const AERONAUTICAL_MASKS: readonly Mask[] = [
  {
    id: 'sm1541-aeronautical',
    title: 'Aeronautical mobile',
    group,
    clause: MOBILE_CLAUSE,
    parameters: [],
    fit: mobile,
  },
  telemetry('analogue', -20, 4, 'Peak deviation plus highest modulating frequency', 'MHz'),
  telemetry('binary', -28, 2, 'Bit rate', 'Mbit/s'),
  telemetry('quaternary', -63, 4, 'Bit rate', 'Mbit/s'),
  vdl('vdl', 'VDL', -18, (channel) => {
    if (channel < 4) return channel === 1 ? 2 : -28;
    return Math.max(-53, -38 - VDL_DB_PER_OCTAVE * Math.log2(channel / 4));
  }),
  vdl('vdl-2001', 'VDL, installed before 2002', -20, (channel) =>
    channel === 1 ? 0 : Math.max(-52, -25 - VDL_DB_PER_OCTAVE * Math.log2(channel / 2)),
  ),
  hfdl('aircraft'),
  hfdl('ground'),
  {
    id: 'uat',
    title: 'UAT',
    group,
    clause: `${ICAO}, Table 12-2`,
    parameters: [],
    fit() {
      // prettier-ignore
      const upper = joined([[0, 0], [0.5, 0], [1, -18], [2.25, -50], [3.25, -60]], MEGAHERTZ);
      const stretches = judgedOutside(bothSides(upper), MEGAHERTZ / 2);
      return { reference: 'density', referenceBandwidthHz: 100e3, channelHz: MEGAHERTZ, stretches };
    },
  },
];
