/** An unknown signal, demodulated as the user says: its eye, constellation and sliced bits. */
import { packBits, type Bits } from '../coding/bits';
import { downconverter } from '../dsp/downconverter';
import { joinFloats } from '../dsp/stage';
import type { Trace } from '../frame/trace';
import { demodulate, type Demodulation } from '../measure/blind-demodulation';
import { InputError } from '../sources/input-error';
import type { Box } from './excerpt';
import { blocksBetween, firstSampleAt, type SampleAccess } from './samples';

/** Samples a cycle of the box's width: enough for a smooth eye at any symbol rate that fits in it. */
const OVERSAMPLING = 6;
const MOST_SAMPLES = 2 ** 18;
const LEAST_SAMPLES = 64;

export interface InspectRequest {
  box: Box;
  demodulation: Demodulation;
  /** Left out, it is estimated. */
  symbolRateHz?: number;
}

export interface Inspection {
  trace: Trace;
  bits: Bits;
  /** Where the work stopped, if the box was too long to take whole. */
  cutAtS?: number;
}

export async function inspect(
  access: SampleAccess,
  { box, demodulation, symbolRateHz }: InspectRequest,
): Promise<Inspection> {
  const { kind, sampleRateHz } = access.band;
  const bandwidthHz = box.highHz - box.lowHz;
  if (!(bandwidthHz >= sampleRateHz / 2 ** 16)) throw new InputError('The box is too narrow to hold a signal.');
  if (symbolRateHz !== undefined && !(symbolRateHz >= bandwidthHz / 2000 && symbolRateHz <= 1.5 * bandwidthHz)) {
    throw new InputError(`A box ${Math.round(bandwidthHz)} Hz wide cannot hold ${symbolRateHz} Bd.`);
  }
  const outputRateHz = OVERSAMPLING * bandwidthHz;
  const fromS = firstSampleAt(access, box.fromS) / sampleRateHz;
  const toS = Math.min(box.toS, fromS + MOST_SAMPLES / outputRateHz);
  const stage = downconverter(kind === 'iq' ? 2 : 1, sampleRateHz, (box.lowHz + box.highHz) / 2, {
    bandwidthHz,
    outputRateHz,
  });
  const parts: Float32Array[] = [];
  for await (const [samples] of blocksBetween(access, fromS, toS)) parts.push(stage.process(samples).slice());
  const iq = joinFloats(parts);
  if (iq.length < 2 * LEAST_SAMPLES) throw new InputError('The box is too short to hold any symbols.');

  const { trace, decisions } = demodulate(iq, outputRateHz, fromS, demodulation, symbolRateHz);
  return { trace, bits: packBits(decisions), cutAtS: toS < box.toS ? toS : undefined };
}
