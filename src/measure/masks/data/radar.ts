/** SM.1541 Annex 8. */
import { input } from '../../necessary-bandwidth/inputs';
import { radioFrequencyOf } from '../domain';
import type { Limits, Mask, Setting } from '../mask';
import { bothSides } from '../shapes';
import { envelopePower, KILOHERTZ, MEGAHERTZ, spuriousLimitDb } from './common';

const EDGE_DB = -40;
const HIGH_POWER_ABOVE_W = 100e3;
const CONTINUOUS_WIDTH_SHARE = 0.0003;

interface Waveform {
  /** The 40 dB bandwidth on one frequency. */
  widthHz: number;
  hopRangeHz: number;
  /** After ITU-R M.1177: the inverse of the pulse, compressed if it is swept, and 1 kHz for a continuous wave. */
  referenceBandwidthHz: number;
}

/** Equations 39 to 42. */
function pulsed({ parameters }: Setting): Waveform {
  const { pulseUs, riseUs, chirpHz, hopRangeHz, peakPowerW, isRadionavigation } = parameters;
  const [pulseS, riseS] = [pulseUs / 1e6, riseUs / 1e6];
  const [k, a] = peakPowerW > HIGH_POWER_ABOVE_W && !isRadionavigation ? [6.2, 0.105] : [7.6, 0.065];
  const trapezoidHz = k / Math.sqrt(pulseS * riseS);
  const unsweptHz = hopRangeHz > 0 ? trapezoidHz : Math.min(trapezoidHz, 64 / pulseS);
  return {
    widthHz: chirpHz > 0 ? trapezoidHz + 2 * (chirpHz + a / riseS) : unsweptHz,
    hopRangeHz,
    referenceBandwidthHz: Math.min(MEGAHERTZ, Math.max(1 / pulseS, Math.sqrt(chirpHz / pulseS))),
  };
}

/** Equations 43 and 44. */
function continuous(setting: Setting): Waveform {
  const frequencyHz = radioFrequencyOf(setting);
  if (frequencyHz === undefined)
    throw new RangeError("This mask needs the radar's frequency: give the centre frequency.");
  const widthHz = CONTINUOUS_WIDTH_SHARE * frequencyHz + 2 * setting.parameters.deviationHz;
  return { widthHz, hopRangeHz: 0, referenceBandwidthHz: KILOHERTZ };
}

/** From the 40 dB bandwidth down to the spurious limit. A hopping radar rolls off as if tuned to its last channel. */
function rollOff({ widthHz, hopRangeHz, referenceBandwidthHz }: Waveform, dbPerDecade: number, powerW: number): Limits {
  const [lastChannelHz, halfHz] = [hopRangeHz / 2, widthHz / 2];
  const decades = (EDGE_DB - spuriousLimitDb(powerW)) / dbPerDecade;
  if (decades <= 0) throw new RangeError('At this power the spurious limit begins at the 40 dB bandwidth.');
  const levelDb = (hz: number): number => EDGE_DB - dbPerDecade * Math.log10((hz - lastChannelHz) / halfHz);
  return {
    reference: 'peak',
    detector: 'peak',
    referenceBandwidthHz,
    channelHz: widthHz + hopRangeHz,
    stretches: bothSides([{ fromHz: lastChannelHz + halfHz, toHz: lastChannelHz + halfHz * 10 ** decades, levelDb }]),
  };
}

const KINDS = [
  {
    id: 'sm1541-radar',
    title: 'Pulsed radar',
    waveformOf: pulsed,
    parameters: [
      input('pulseUs', 'Pulse or chip length', 'µs', 1),
      input('riseUs', 'Rise time, or fall time if shorter', 'µs', 0.1),
      input('chirpHz', 'Frequency sweep within a pulse', 'Hz', 0, 0),
      input('hopRangeHz', 'Hopping range', 'Hz', 0, 0),
      envelopePower(25e3),
      input('isRadionavigation', 'Radionavigation at 2.9 to 3.1 or 9.2 to 9.5 GHz (1 for yes)', '', 0, 0),
    ],
  },
  {
    id: 'sm1541-radar-cw',
    title: 'CW and FMCW radar',
    waveformOf: continuous,
    parameters: [input('deviationHz', 'Peak deviation', 'Hz', 0, 0), envelopePower(100)],
  },
];
const SLOPES = [
  { idEnd: '', titleEnd: '', section: 4, dbPerDecade: 20 },
  { idEnd: '-objective', titleEnd: ', design objective', section: 6, dbPerDecade: 40 },
];

export const RADAR_MASKS: readonly Mask[] = KINDS.flatMap(({ id, title, waveformOf, parameters }) =>
  SLOPES.map(({ idEnd, titleEnd, section, dbPerDecade }) => ({
    id: id + idEnd,
    title: title + titleEnd,
    group: 'Radar',
    clause: `ITU-R SM.1541 Annex 8, §${section}`,
    parameters,
    fit: (setting: Setting) => rollOff(waveformOf(setting), dbPerDecade, setting.parameters.peakPowerW),
  })),
);
