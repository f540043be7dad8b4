/** SM.1541 Annex 7. */
import { input } from '../../necessary-bandwidth/inputs';
import { domainOf, SPURIOUS_BOUNDARY_WIDTHS } from '../domain';
import type { Limits, Mask, ReferenceKind, Setting, Stretch } from '../mask';
import { bothSides, type BreakPoint, joined, judgedOutside } from '../shapes';
import { MEGAHERTZ, meanPower, USUAL_HF_HZ } from './common';
import { endPointDb } from './power-law';

const group = 'Sound broadcasting';
const BELOW_30_MHZ = { referenceBandwidthHz: 100, dbPerOctave: 12, floorDb: -60 };

/** On a logarithmic axis: from 0 dB at the channel's edge to a knee, then 12 dB an octave down to a floor. */
function kneed(channelHz: number, kneeWidths: number, kneeDb: number, toHz: number): Stretch[] {
  const [fromHz, kneeHz] = [channelHz / 2, kneeWidths * channelHz];
  const levelDb = (hz: number): number =>
    hz < kneeHz
      ? (kneeDb * Math.log(hz / fromHz)) / Math.log(kneeHz / fromHz)
      : Math.max(BELOW_30_MHZ.floorDb, kneeDb - BELOW_30_MHZ.dbPerOctave * Math.log2(hz / kneeHz));
  return bothSides([{ fromHz, toHz, levelDb, cornersHz: [kneeHz] }]);
}

/** SM.328's curve for double-sideband sound, as SM.1541 gives it in Annex 5, §6.1. */
export function doubleSideband(setting: Setting): Limits {
  const { widthHz, endHz, remarks } = domainOf(setting, USUAL_HF_HZ);
  return {
    reference: 'sideband-density',
    referenceBandwidthHz: BELOW_30_MHZ.referenceBandwidthHz,
    channelHz: widthHz,
    stretches: kneed(widthHz, 0.7, -35, endHz),
    remarks,
  };
}

function drm(id: string, title: string, reference: ReferenceKind): Mask {
  return {
    id,
    title,
    group,
    clause: 'ITU-R SM.1541 Annex 7, §2.1',
    parameters: [input('channelHz', 'Channel bandwidth', 'Hz', 10000)],
    fit: ({ parameters: { channelHz } }) => ({
      reference,
      referenceBandwidthHz: BELOW_30_MHZ.referenceBandwidthHz,
      channelHz,
      stretches: kneed(channelHz, 0.53, -30, SPURIOUS_BOUNDARY_WIDTHS * channelHz),
    }),
  };
}

/** An overall mask in dBc, from its break points above the centre in MHz. The first is the edge of its flat top. */
export function overall(channelHz: number, referenceBandwidthHz: number, points: readonly BreakPoint[]): Limits {
  const stretches = judgedOutside(bothSides(joined([[0, points[0][1]], ...points], MEGAHERTZ)), channelHz / 2);
  return { reference: 'mean-power', referenceBandwidthHz, channelHz, stretches };
}

function dab(id: string, bands: string, middleEndDb: number): Mask {
  return {
    id,
    title: `DAB (Digital System A), ${bands}`,
    group,
    clause: 'ITU-R SM.1541 Annex 7, Tables 21 and 22',
    parameters: [meanPower(500)],
    fit({ parameters }) {
      const endDb = Math.max(-106, Math.min(-52, endPointDb(middleEndDb, parameters.powerW)));
      // prettier-ignore
      return overall(1.54e6, 4000, [[0.77, -26], [0.97, -52], [3.85, endDb]]);
    },
  };
}

export const SOUND_MASKS: readonly Mask[] = [
  {
    id: 'sm1541-fm',
    title: 'VHF FM broadcasting',
    group,
    clause: 'ITU-R SM.1541 Annex 7, Table 20',
    parameters: [],
    // prettier-ignore
    fit: () => overall(200e3, 1000, [[0.1, -23], [0.2, -80], [0.3, -94], [0.5, -105]]),
  },
  {
    id: 'sm1541-am',
    title: 'AM broadcasting below 30 MHz',
    group,
    clause: 'ITU-R SM.1541 Annex 7, §2, with the curve of Annex 5, §6.1',
    parameters: [],
    fit: doubleSideband,
  },
  drm('sm1541-drm', 'DRM, from the mean power', 'mean-power'),
  drm('sm1541-drm-density', 'DRM, from the density in the channel', 'density'),
  dab('sm1541-dab', '47 to 68 and 174 to 240 MHz', -89),
  dab('sm1541-dab-l-band', '1452 to 1467.5 MHz', -99),
];
