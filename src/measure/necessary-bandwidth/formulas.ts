/** The formulas of ITU-R SM.1138 Annex 1, and those for radar of SM.1541 Annex 8. */
import { type Formula, formulasOf, type Rule, TERMS } from './formula';
import { type Input, input } from './inputs';
import { MULTIPLEX } from './multiplex';

export type { Formula } from './formula';

const { B, C, D, K, M, N, Nc, t } = TERMS;
const MICROSECOND = 1e-6;
const LIGHT_M_PER_S = 299_792_458;

const rule = (formula: string, inputs: Input[], compute: Rule['compute']): Rule => ({ formula, inputs, compute });
const lowest = (initial: number): Input => input('lowest', 'Lowest modulating frequency', 'Hz', initial, 0);
const fading = input('K', 'Factor K: 5 with fading, 3 without', '', 5);
const rise = input('tr', 'Rise time tr', 'µs', 0.1);

const oneSideband = (highestHz: number): Rule => rule('M', [M(highestHz)], (v) => v.M);
const twoSidebands = (highestHz: number): Rule => rule('2M', [M(highestHz)], (v) => 2 * v.M);
const noCarrier = (highestHz: number, lowestHz: number): Rule =>
  rule('M − lowest frequency', [M(highestHz), lowest(lowestHz)], (v) => v.M - v.lowest);
const independent = (eachHz: number): Rule =>
  rule(
    'the sum of M for each sideband',
    [input('upper', 'M of the upper sideband', 'Hz', eachHz), input('lower', 'M of the lower sideband', 'Hz', eachHz)],
    (v) => v.upper + v.lower,
  );
const carson = (highestHz: number, deviationHz: number): Rule =>
  rule('2M + 2DK', [M(highestHz), D(deviationHz), K(1)], (v) => 2 * v.M + 2 * v.D * v.K);
const shifted = (baud: number, deviationHz: number, factor = 1.2): Rule =>
  rule('2M + 2DK, with M = B/2', [B(baud), D(deviationHz), K(factor)], (v) => v.B + 2 * v.D * v.K);
const pulses = (lengthUs: number, factor: number): Rule =>
  rule('2K/t', [t(lengthUs), K(factor)], (v) => (2 * v.K) / (v.t * MICROSECOND));
const trapezoidHz = (v: Record<string, number>): number => 1.79 / (Math.sqrt(v.t * v.tr) * MICROSECOND);
const FACSIMILE = rule('2M + 2DK, with M = N/2', [N(1100), D(400), K(1.1)], (v) => v.N + 2 * v.D * v.K);

// prettier-ignore
export const FORMULAS: readonly Formula[] = [
  ...formulasOf('Amplitude: telegraphy', [
    ['morse', 'Morse, keyed carrier', 'A1AAN', rule('BK', [B(20), fading], (v) => v.B * v.K)],
    ['morse-tone', 'Morse, keyed tone', 'A2AAN', rule('BK + 2M', [B(20), M(1000), fading], (v) => v.B * v.K + 2 * v.M)],
    ['selective-call-tones', 'Selective calling by a sequence of tones', 'H2BFN', oneSideband(2110)],
    ['ssb-direct-printing', 'Direct printing on a shifted subcarrier', 'J2BCN', shifted(50, 35)],
    ['voice-frequency-telegraphy', 'Voice-frequency telegraphy, many channels', 'R7BCW', rule(
      'highest central frequency + M + DK, with M = B/2',
      [input('highest', 'Highest central frequency', 'Hz', 2805), B(100), D(42.5), K(0.7)],
      (v) => v.highest + v.B / 2 + v.D * v.K,
    )],
  ]),
  ...formulasOf('Amplitude: telephony', [
    ['am-telephony', 'Double sideband', 'A3EJN', twoSidebands(3000)],
    ['ssb-full-carrier', 'Single sideband, full carrier', 'H3EJN', oneSideband(3000)],
    ['ssb-telephony', 'Single sideband, suppressed carrier', 'J3EJN', noCarrier(3000, 300)],
    ['lincompex', 'Lincompex', 'R3ELN', oneSideband(2990)],
    ['ssb-privacy', 'Several channels with privacy', 'J8EKF',
      rule('Nc M − lowest frequency', [Nc(2), M(3000), lowest(250)], (v) => v.Nc * v.M - v.lowest)],
    ['isb-telephony', 'Independent sidebands', 'B8EJN', independent(3000)],
  ]),
  ...formulasOf('Amplitude: broadcasting', [
    ['am-broadcast', 'Sound, double sideband', 'A3EGN', twoSidebands(4000)],
    ['ssb-broadcast-reduced', 'Sound, single sideband, reduced carrier', 'R3EGN', oneSideband(4000)],
    ['ssb-broadcast', 'Sound, single sideband, suppressed carrier', 'J3EGN', noCarrier(4500, 50)],
    // SM.1138 gives television's figures and no formula. These two lead to its figures.
    ['television-vision', 'Television, vision', 'C3F', rule(
      'video bandwidth + width below the vision carrier',
      [input('video', 'Video bandwidth', 'Hz', 5e6), input('vestige', 'Width below the vision carrier', 'Hz', 1.25e6, 0)],
      (v) => v.video + v.vestige,
    )],
    ['television-sound', 'Television, sound with guard bands', 'F3EGN', rule(
      'channel − vision bandwidth',
      [input('channel', 'Channel bandwidth', 'Hz', 7e6), input('vision', 'Vision bandwidth', 'Hz', 6.25e6)],
      (v) => v.channel - v.vision,
    )],
  ]),
  ...formulasOf('Amplitude: facsimile and composite', [
    ['fax-reduced-carrier', 'Facsimile on an FM subcarrier, reduced carrier', 'R3CMN',
      rule('C + N/2 + DK', [C(1900), N(1100), D(400), K(1.1)], (v) => v.C + v.N / 2 + v.D * v.K)],
    ['fax-ssb', 'Facsimile on an FM subcarrier, suppressed carrier', 'J3C', FACSIMILE],
    ['television-relay', 'Television relay, double sideband', 'A8W',
      rule('2C + 2M + 2D', [C(6.5e6), M(15000), D(50e3)], (v) => 2 * (v.C + v.M + v.D))],
    ['am-relay', 'Radio relay, double sideband', 'A8E', twoSidebands(164e3)],
    ['vor', 'VOR with voice', 'A9WWF',
      rule('2C + 2M + 2DK', [C(9960), M(30), D(480), K(1)], (v) => 2 * (v.C + v.M + v.D * v.K))],
    ['isb-composite', 'Telegraphy and telephony on independent sidebands', 'B9WWF', independent(6000)],
  ]),
  ...formulasOf('Frequency: telegraphy', [
    ['fsk', 'Telegraphy without error correction', 'F1BBN', shifted(100, 85)],
    ['fsk-direct-printing', 'Direct printing with error correction', 'F1BCN', shifted(100, 85)],
    ['fsk-selective-call', 'Selective calling', 'F1BCN', shifted(100, 85)],
    ['four-frequency', 'Four-frequency duplex, channels in step', 'F7BDX', shifted(100, 600, 1.1)],
    ['four-frequency-free', 'Four-frequency duplex, channels not in step', 'F7BDX',
      rule('2M + 2DK, with M = 2B', [B(100), D(600), K(1.1)], (v) => 4 * v.B + 2 * v.D * v.K)],
  ]),
  ...formulasOf('Frequency: sound, facsimile and composite', [
    ['fm-telephony', 'Telephony', 'F3EJN', carson(3000, 5000)],
    ['fm-broadcast', 'Sound broadcasting, mono', 'F3EGN', carson(15000, 75000)],
    ['fm-stereo', 'Sound broadcasting, stereo with a subcarrier', 'F8EHF', carson(75000, 75000)],
    ['fm-fax', 'Facsimile, black and white', 'F1C', FACSIMILE],
    ['fm-fax-analogue', 'Facsimile, analogue', 'F3C', FACSIMILE],
    ['fm-relay', 'Radio relay, frequency division', 'F8EJF', MULTIPLEX],
  ]),
  ...formulasOf('Pulses and radar', [
    ['pulse', 'Unmodulated pulses', 'P0NAN', pulses(1, 1.5)],
    ['radar-resolution', 'Radar, from its range resolution', 'P0NAN', rule(
      '2K/t, with t = 2 × resolution / c',
      [input('resolution', 'Range resolution', 'm', 150), K(1.5)],
      (v) => (v.K * LIGHT_M_PER_S) / v.resolution,
    )],
    ['pulse-relay', 'Radio relay, pulse position', 'M7EJT', pulses(0.4, 1.6)],
    ['radar-trapezoid', 'Radar, trapezoidal pulses (SM.1541)', 'P0N',
      rule('the lesser of 1.79/√(t tr) and 6.36/t', [t(1), rise], (v) => Math.min(trapezoidHz(v), 6.36 / (v.t * MICROSECOND)))],
    ['radar-swept', 'Radar, swept or hopping pulses (SM.1541)', 'Q0N', rule(
      '1.79/√(t tr) + 2Bc + Bs',
      [t(100), { ...rise, initial: 2 }, input('Bc', 'Sweep within a pulse Bc', 'Hz', 10e6, 0), input('Bs', 'Hopping range Bs', 'Hz', 0, 0)],
      (v) => trapezoidHz(v) + 2 * v.Bc + v.Bs,
    )],
    ['radar-fmcw', 'Radar, FMCW (SM.1541)', 'F3N', rule('2D', [D(25e6)], (v) => 2 * v.D)],
  ]),
];
