import { unpackBits, type Bits } from '../../../coding/bits';
import { rootRaisedCosine } from '../../../dsp/filter-design';
import { derotated } from '../../../dsp/sweep';
import { Resampler } from '../../../dsp/resampler';
import { chipsOf, mapBurst } from '../link/burst-layout';
import { RAMP_S, type Link } from '../link/links';
import { packetCodeOf } from '../link/packet-code';

const PULSE_HALF_SPAN_CHIPS = 8;

export interface Emission {
  sampleRateHz: number;
  /** The middle of the first chip of the syncword. */
  syncS: number;
  amplitude: number;
  offsetHz?: number;
  driftHzPerS?: number;
  phase?: number;
  /** Which of the two Gold codes spreads the burst, on links that use one. */
  goldCode?: number;
}

export function symbolsOfPacket(link: Link, packet: Bits): Float32Array {
  return mapBurst(link, packetCodeOf(link).encode(unpackBits(packet)));
}

/** The standard leaves the ramps' modulation open: here they repeat the burst's first and last chips. */
function withRamps(chips: Float32Array, rampChips: number): Float32Array {
  const margin = 2 * (rampChips + PULSE_HALF_SPAN_CHIPS);
  const ramped = new Float32Array(chips.length + 2 * margin + 2 * PULSE_HALF_SPAN_CHIPS);
  ramped.set(chips, margin);
  for (let n = 0; n < 2 * rampChips; n++) {
    const gain = Math.sin((Math.PI / 2) * ((n >> 1) / rampChips)) ** 2;
    ramped[margin - 2 * rampChips + n] = gain * chips[n + 4 * rampChips];
    ramped[margin + chips.length + 2 * rampChips - 1 - n] = gain * chips[chips.length - 1 - n];
  }
  return ramped;
}

export interface Piece {
  startSample: number;
  samples: Float32Array;
}

/** Upright symbols as complex samples, in pieces of at most a second. */
export function* waveformOf(link: Link, symbols: Float32Array, emission: Emission): Generator<Piece> {
  const { sampleRateHz, syncS, amplitude, offsetHz = 0, driftHzPerS = 0, phase = 0, goldCode } = emission;
  const rampChips = Math.round(RAMP_S * link.chipRateHz);
  const start = (syncS - (rampChips + PULSE_HALF_SPAN_CHIPS) / link.chipRateHz) * sampleRateHz;
  const startSample = Math.floor(start);
  const delayS = (start - startSample) / sampleRateHz;
  const pulse = rootRaisedCosine(link.chipRateHz, link.rollOff, PULSE_HALF_SPAN_CHIPS);
  const delayed = { halfSpanS: pulse.halfSpanS + delayS, at: (timeS: number) => pulse.at(timeS - delayS) };
  const shaper = new Resampler(2, link.chipRateHz, sampleRateHz, delayed);
  const chips = withRamps(chipsOf(link, symbols, goldCode), rampChips);
  for (let from = 0, done = 0; from < chips.length; from += 2 * link.chipRateHz) {
    const shaped = shaper.process(chips.subarray(from, from + 2 * link.chipRateHz));
    // Turning back by the opposite carrier puts this one on.
    const carrier = {
      phase: -phase / (2 * Math.PI),
      cycles: -offsetHz / sampleRateHz,
      sweep: -driftHzPerS / sampleRateHz ** 2,
    };
    const samples = derotated(shaped, carrier, -done);
    for (let at = 0; at < samples.length; at++) samples[at] *= amplitude;
    yield { startSample: startSample + done, samples };
    done += samples.length / 2;
  }
}
