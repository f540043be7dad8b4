/** Where in the spectrum a signal of each modem may be. */
import { slidingSums } from '../../dsp/sliding-sums';
import { peakOffset, peaksOf, quantile } from '../../dsp/statistics';
import type { RecentSpectrum } from '../../measure/recent-spectrum';
import type { Baseband } from '../common/window-receiver';
import { MODEMS, SHIFT_HZ, type ModemId, type Place } from './modems';

/** Over the noise floor. FSK at an Eb/N0 of 3 dB gives 2, and noise alone stays under 1.3. */
const LEAST_PROMINENCE = 1.4;
const MOST_PLACES = { fsk: 3, psk100: 2, psk200: 1 };
/** Signals are sought in at least this much on either side, so that noise outweighs them in the median. */
const FLOOR_REACH_HZ = 600;

/** Under a triangle that reaches twice `reachHz` to either side. */
function smoothed({ powers, binHz }: RecentSpectrum, reachHz: number): Float64Array {
  const reach = Math.round(reachHz / binHz);
  return slidingSums(slidingSums(Float64Array.from(powers), reach), reach).map((sum) => sum / (2 * reach + 1) ** 2);
}

function fitOf(spectrum: RecentSpectrum, modem: ModemId): Float64Array {
  if (modem !== 'fsk') return smoothed(spectrum, 0.4 * MODEMS[modem].baud);
  const tones = smoothed(spectrum, MODEMS.fsk.baud / 4);
  const reach = Math.round(SHIFT_HZ / 2 / spectrum.binHz);
  return tones.map((_, bin) => Math.sqrt(tones[bin - reach] * tones[bin + reach]) || 0);
}

export function findPlaces(spectrum: RecentSpectrum, { lowHz, highHz }: Baseband): Place[] {
  const around = [Math.min(lowHz, -FLOOR_REACH_HZ), Math.max(highHz, FLOOR_REACH_HZ)];
  const floor = quantile(spectrum.powers.subarray(spectrum.binOf(around[0]), spectrum.binOf(around[1])), 0.4);
  return (Object.keys(MODEMS) as ModemId[]).flatMap((modem) => {
    const fit = fitOf(spectrum, modem);
    const first = spectrum.binOf(lowHz) - 1;
    const within = fit.subarray(first, spectrum.binOf(highHz) + 2);
    return peaksOf(within, LEAST_PROMINENCE * floor, MODEMS[modem].widthHz / spectrum.binHz, MOST_PLACES[modem]).map(
      (at) => ({
        modem,
        centerHz: spectrum.hertzOf(first + at + peakOffset(within[at - 1], within[at], within[at + 1])),
      }),
    );
  });
}
