/** SM.1541 Annex 6. Offsets are in MHz from the centre of the channel. */
import { SPURIOUS_BOUNDARY_WIDTHS } from '../domain';
import type { Mask } from '../mask';
import { type BreakPoint, joined, judgedOutside } from '../shapes';
import { MEGAHERTZ, meanPower, peakToMean } from './common';
import { endPointDb } from './power-law';
import { overall } from './sound';

const group = 'Television';
const DIGITAL_REFERENCE_HZ = 4000;
const ANALOGUE_REFERENCE_HZ = 50e3;
/** Within 39 to 50 dBW, for which the tables of break points are printed. */
const POWER = meanPower(10000);
const NEXT_TO_END_WIDTHS = 1.5;
const clauseOf = (tables: string): string => `ITU-R SM.1541 Annex 6, ${tables}`;

function dvbT(channelMhz: number, tables: string, top: BreakPoint, shoulder: BreakPoint): Mask {
  return {
    id: `sm1541-dvb-t-${channelMhz}`,
    title: `DVB-T, ${channelMhz} MHz`,
    group,
    clause: clauseOf(tables),
    parameters: [POWER],
    fit({ parameters }) {
      const endDb = endPointDb(-89, parameters.powerW);
      return overall(channelMhz * MEGAHERTZ, DIGITAL_REFERENCE_HZ, [
        top,
        shoulder,
        [NEXT_TO_END_WIDTHS * channelMhz, Math.min(shoulder[1], endDb + 8)],
        [SPURIOUS_BOUNDARY_WIDTHS * channelMhz, Math.min(shoulder[1], endDb)],
      ]);
    },
  };
}

function isdbT(channelMhz: number, table: string, points: readonly BreakPoint[]): Mask {
  return {
    id: `sm1541-isdb-t-${channelMhz}`,
    title: `ISDB-T, ${channelMhz} MHz, above 39 dBW`,
    group,
    clause: clauseOf(table),
    parameters: [],
    fit: () => overall(channelMhz * MEGAHERTZ, DIGITAL_REFERENCE_HZ, points),
  };
}

const MODULATIONS = {
  negative: { peakToMeanDb: 2.5, middleEndDb: -80.5, nextToEndDb: -65.5 },
  positive: { peakToMeanDb: 1.2, middleEndDb: -79.2, nextToEndDb: -64.2 },
};

/** `points` are those between the two next-to-end points. */
function analogue(
  channelMhz: number,
  modulation: keyof typeof MODULATIONS,
  vestigeKhz: number,
  tables: string,
  points: readonly BreakPoint[],
): Mask {
  const { peakToMeanDb, middleEndDb, nextToEndDb } = MODULATIONS[modulation];
  const channelHz = channelMhz * MEGAHERTZ;
  const [nextMhz, endMhz] = [NEXT_TO_END_WIDTHS * channelMhz, SPURIOUS_BOUNDARY_WIDTHS * channelMhz];
  return {
    id: `sm1541-tv-${channelMhz}-${modulation}-${vestigeKhz}`,
    title: `Analogue, ${channelMhz} MHz, ${modulation} modulation, ${vestigeKhz / 1000} MHz vestigial sideband`,
    group,
    clause: clauseOf(tables),
    parameters: [POWER, peakToMean(peakToMeanDb)],
    fit({ parameters }) {
      const endDb = Math.min(nextToEndDb, endPointDb(middleEndDb, parameters.powerW));
      // prettier-ignore
      const all: BreakPoint[] = [[-endMhz, endDb], [-nextMhz, nextToEndDb], ...points, [nextMhz, nextToEndDb], [endMhz, endDb]];
      return {
        reference: 'envelope-power',
        peakToMeanDb: parameters.peakToMeanDb,
        referenceBandwidthHz: ANALOGUE_REFERENCE_HZ,
        channelHz,
        stretches: judgedOutside(joined(all, MEGAHERTZ), channelHz / 2),
      };
    },
  };
}

// prettier-ignore
const negative8 = (lowerEdgeDb: number): BreakPoint[] => [
  [-9.25, -56], [-8.75, -36], [-5.75, -36], [-4, lowerEdgeDb], [-3.5, -16], [-2.93, -16], [-2.75, 0], [-2.57, -16],
  [2.25, -16], [2.685, -10], [3.815, -10], [4.052, -25], [4.19, -50], [10.25, -56],
];
// prettier-ignore
const positive8 = (lowerEdgeDb: number): BreakPoint[] => [
  [-9.25, -56], [-8.75, -28], [-5.45, -28], [-4, lowerEdgeDb], [-3.5, -13], [-2.93, -13], [-2.75, 0], [-2.57, -13],
  [3.25, -13], [3.685, -10], [3.815, -10], [4, -50], [10.25, -56],
];

// prettier-ignore
export const TELEVISION_MASKS: readonly Mask[] = [
  dvbT(6, 'Tables 5 and 6', [2.86, -31.5], [3.2, -66.5]),
  dvbT(7, 'Tables 14 and 15', [3.35, -32.2], [3.7, -67.2]),
  dvbT(8, 'Tables 16 and 17', [3.81, -32.8], [4.2, -67.8]),
  isdbT(6, 'Table 7', [[2.79, -31.4], [2.86, -51.4], [3, -58.4], [4.36, -81.4], [15, -81.4]]),
  isdbT(7, 'Table 18', [[3.26, -32.1], [3.34, -52.1], [3.5, -59.1], [5.09, -82.1], [17.5, -82.1]]),
  isdbT(8, 'Table 19', [[3.72, -32.7], [3.81, -52.7], [4, -59.7], [5.81, -82.7], [20, -82.7]]),
  analogue(7, 'negative', 750, 'Tables 8 and 9', [
    [-7.75, -56], [-7.25, -36], [-3.5, -36], [-3, -16], [-2.43, -16], [-2.25, 0], [-2.07, -16], [2.75, -16],
    [3.185, -10], [3.315, -10], [3.85, -20], [4.03, -50], [8.75, -56],
  ]),
  analogue(8, 'negative', 750, 'Tables 10 and 11', negative8(-36)),
  analogue(8, 'negative', 1250, 'Tables 10 and 11', negative8(-16)),
  analogue(8, 'positive', 750, 'Tables 12 and 13', positive8(-28)),
  analogue(8, 'positive', 1250, 'Tables 12 and 13', positive8(-13)),
];
