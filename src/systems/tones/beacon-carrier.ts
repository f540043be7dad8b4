import { magnitudeAt } from '../../dsp/fsk-burst';
import { History } from '../../dsp/history';
import type { Stage } from '../../dsp/stage';
import { meanOf, quantile } from '../../dsp/statistics';
import { Periodogram } from '../../measure/periodogram';
import type { Reception } from '../system-code';
import { BEACON_HZ } from './index';

const MEMORY_S = 6;
const MEASURED_S = 1.5;
const FFT_SIZE = 4096;
/** M.690 Annex 1 d), at 121.5 MHz. It is twice this at 243 MHz. */
const CARRIER_REACH_HZ = 30;
/** The channel filter is flat over this share of the rate. */
const FLAT_SHARE = 0.75;
/** The envelope's troughs and crests, with a little left out for noise. */
const EXTREME_SHARE = 0.03;
/** A sweep has no fixed period, so a sample of the envelope serves as well as all of it. */
const ENVELOPE_STRIDE = 7;
/** With less signal than this over the noise in the whole channel, noise reshapes the troughs. */
const LEAST_DEPTH_SNR = 100;

/** From the phase, which AM leaves alone. A chopped carrier's harmonics would pass for noise in the spectrum. */
function snrOf(iq: Float32Array, carrierCycles: number): number {
  const [cos, sin] = [Math.cos(2 * Math.PI * carrierCycles), Math.sin(2 * Math.PI * carrierCycles)];
  let energy = 0;
  let jitter = 0;
  for (let at = 2; at < iq.length; at += 2) {
    const re = iq[at] * iq[at - 2] + iq[at + 1] * iq[at - 1];
    const im = iq[at + 1] * iq[at - 2] - iq[at] * iq[at - 1];
    energy += iq[at] ** 2 + iq[at + 1] ** 2;
    jitter += (im * cos - re * sin) ** 2;
  }
  return energy ** 2 / (jitter * (iq.length / 2));
}

/** Keeps the channel's samples as they pass, to measure what only the radio signal shows. */
export class BeaconCarrier implements Stage {
  private readonly history: History;

  constructor(
    private readonly rateHz: number,
    private readonly frequencyHz = BEACON_HZ,
  ) {
    this.history = new History(2, MEMORY_S * rateHz);
  }

  /** Takes at most a second at a time, so that `measure` still finds what ended before it. */
  process(input: Float32Array): Float32Array {
    this.history.append(input);
    return input;
  }

  /** Over the last of a frame. */
  measure({ timeS, durationS, tags }: Reception): Pick<Reception, 'frequencyErrorHz' | 'tags'> {
    const { rateHz } = this;
    const count = Math.round(Math.min(MEASURED_S, durationS) * rateHz);
    const iq = this.history.read(Math.round((timeS + durationS) * rateHz) - count, new Float32Array(2 * count));
    const periodogram = new Periodogram(FFT_SIZE, 2, 'hann');
    for (let first = 0; first + FFT_SIZE <= count; first += FFT_SIZE) periodogram.add(iq, first);
    const edge = (FFT_SIZE * (1 - FLAT_SHARE)) / 2;
    const powers = periodogram.take().subarray(edge, FFT_SIZE - edge);
    // The sidebands may fill half of the bins. A low quantile of the mean of eight spectra is some 0.7 of their level.
    const floor = quantile(powers, 0.2) / 0.7;
    const sumOver = (from: number, to: number): number => (meanOf(powers, from, to) - floor) * (to - from);
    const top = powers.indexOf(Math.max(...powers));
    const binHz = rateHz / FFT_SIZE;
    const reach = Math.round((CARRIER_REACH_HZ * (this.frequencyHz > 1.5 * BEACON_HZ ? 2 : 1)) / binHz - 0.5);
    const total = sumOver(0, powers.length);

    const envelope = new Float32Array(count / ENVELOPE_STRIDE).map((_, n) => magnitudeAt(iq, n * ENVELOPE_STRIDE));
    const [trough, crest] = [EXTREME_SHARE, 1 - EXTREME_SHARE].map((share) => quantile(envelope, share));
    const percent = (share: number): number => Math.round(100 * Math.max(0, Math.min(1, share || 0)));
    const depth = percent((crest - trough) / (crest + trough));
    return {
      frequencyErrorHz: (top + edge - FFT_SIZE / 2) * binHz,
      tags: {
        ...tags,
        carrierShare: percent(sumOver(top - reach, top + reach + 1) / total),
        duty: percent(meanOf(envelope.map((level) => Number(level > (trough + crest) / 2)))),
        ...(snrOf(iq, (top + edge) / FFT_SIZE - 0.5) > LEAST_DEPTH_SNR && { depth }),
      },
    };
  }
}
