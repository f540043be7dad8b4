import type { Burst, TransmitRequest } from '../../system-code';
import { GROUP_S, SUBCARRIER_BANDWIDTH_HZ, SUBCARRIERS_HZ } from '../group';
import { basicStream, logoStream, type StationPlan } from './groups';
import { atRate, AUDIO_RATE_HZ, FmTransmitter, multiplex } from './multiplex';
import { music } from './music';
import { MAIN_STATION, SECOND_STATION } from './stations';

const DEVIATION_HZ = 3000;
/** A group reaches this far past its piece of the multiplex. */
const OVERHANG_S = 0.005;
/** IQ at a lower rate cannot hold the sidebands of the upper streams. */
const RDS2_IQ_RATE_HZ = 240_000;
const FM_BANDWIDTH_HZ = 250_000;
const SECOND_STATION_OFFSET_HZ = 300_000;

function* stationBursts(plan: StationPlan, request: TransmitRequest, withLogo: boolean): Generator<Burst> {
  const { sampleRateHz, durationS, seed } = request;
  const logo = withLogo && plan.logo && logoStream(plan.logo);
  const streams = [basicStream(plan), ...(logo ? [logo, logo, logo] : [])];
  const pieces = multiplex({ streams, deviationHz: DEVIATION_HZ, sound: music(AUDIO_RATE_HZ, seed + plan.pi) });
  const resampler = atRate(sampleRateHz);
  for (let index = 1, startSample = 0; startSample < durationS * sampleRateHz; index++) {
    const piece = pieces.next().value;
    const samples = resampler.process(piece.samples).slice();
    yield { startSample, samples, sent: index * GROUP_S + OVERHANG_S <= durationS ? piece.sent : [] };
    startSample += samples.length;
  }
}

export function multiplexBursts(request: TransmitRequest): Iterable<Burst> {
  const holdsRds2 = request.sampleRateHz >= 2 * (Math.max(...SUBCARRIERS_HZ) + SUBCARRIER_BANDWIDTH_HZ);
  return stationBursts(MAIN_STATION, request, holdsRds2);
}

/** The main station in the middle of the band and, where the band is wide enough, a weaker one above it. */
export function* fmBursts(request: TransmitRequest): Generator<Burst> {
  const { sampleRateHz } = request;
  const main = stationBursts(MAIN_STATION, request, sampleRateHz >= RDS2_IQ_RATE_HZ);
  const hasRoom = sampleRateHz >= 2 * SECOND_STATION_OFFSET_HZ + FM_BANDWIDTH_HZ;
  const second = hasRoom ? stationBursts(SECOND_STATION, request, false) : undefined;
  const [strong, weak] = [new FmTransmitter(sampleRateHz, 0.4), new FmTransmitter(sampleRateHz, 0.04)];
  for (const burst of main) {
    yield { ...burst, samples: strong.process(burst.samples) };
    const other = second?.next();
    if (other?.done !== false) continue;
    yield {
      ...other.value,
      samples: weak.process(other.value.samples),
      frequencyHz: 1e6 * SECOND_STATION.frequenciesMhz[0],
    };
  }
}
