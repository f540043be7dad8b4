import { dbToPower } from '../../dsp/decibels';
import { downconverter } from '../../dsp/downconverter';
import { sinc } from '../../dsp/filter-design';
import { FmDiscriminator } from '../../dsp/fm-discriminator';
import { Chain, joinFloats, type Stage } from '../../dsp/stage';
import type { Channel } from '../../measure/channel-figures';
import { DvbtMeter, LONGEST_MEASUREMENT_S } from '../../measure/dvbt/meter';
import { CHANNEL_BANDWIDTHS_HZ } from '../../measure/dvbt/parameters';
import type { MeasureSettings, ModulationMeasurement, ModulationName } from '../../measure/measurements';
import { measureEvm } from '../../measure/modulation/evm';
import { FmMeter } from '../../measure/modulation/fm';
import { measureFsk } from '../../measure/modulation/fsk';
import { InputError } from '../../sources/input-error';
import { traceOf, USABLE_SHARE } from './spectra';
import { lengthOf, type Run, type Stretch } from './stretch';

const TASK = 'Measuring the modulation';
/** A filter cut at the channel's edges would bend the modulation that is being measured. */
const FILTER_MARGIN = 1.5;
const FM_OVERSAMPLING = 2.5;
const KEYED_OVERSAMPLING = 6;
/** ITU-R BS.412 takes the multiplex power over this long. */
const LONGEST_FM_S = 60;
const MOST_KEYED_SAMPLES = 2 ** 18;
const LEAST_KEYED_SAMPLES = 256;
/** The peaks of noise, in standard deviations. */
const NOISE_CREST = 5;
const HIGHEST_MULTIPLEX_HZ = 100_000;
const KILOHERTZ_DB = 60;

export interface Subject {
  stretch: Stretch;
  channel: Channel;
  on: readonly Run[];
  snrDb: number | null;
}

const tooShort: ModulationMeasurement = {
  kind: 'none',
  why: 'The signal is on too briefly to measure its modulation.',
};

function filterOf({ stretch, channel }: Subject, outputRateHz: number): Stage {
  const { lanes, sampleRateHz } = stretch;
  // Sound has a mirror image below 0 Hz, which must stay outside.
  const widestHz = lanes === 1 ? Math.max(channel.bandwidthHz, 1.4 * channel.offsetHz) : Infinity;
  const bandwidthHz = Math.min(FILTER_MARGIN * channel.bandwidthHz, widestHz);
  return downconverter(lanes, sampleRateHz, channel.offsetHz, { bandwidthHz, outputRateHz });
}

async function fmOf(subject: Subject): Promise<ModulationMeasurement> {
  const { stretch, channel, snrDb } = subject;
  const widthHz = FILTER_MARGIN * channel.bandwidthHz;
  const rateHz = FM_OVERSAMPLING * widthHz;
  const meter = new FmMeter(rateHz, (hz) => sinc(hz / rateHz));
  const demodulator = new Chain([filterOf(subject, rateHz), new FmDiscriminator(rateHz, 1)]);
  await stretch.read(TASK, stretch.limited(subject.on, LONGEST_FM_S), {
    interrupt: () => meter.interrupt(),
    push: (samples) => meter.push(demodulator.process(samples)),
  });
  const figures = meter.result();
  if (!figures) return tooShort;
  // Phase noise of 1 / 2ρ, spread evenly over the filter, and differentiated.
  const noiseDeviationHz =
    snrDb === null ? 0 : NOISE_CREST * widthHz * Math.sqrt((FILTER_MARGIN * dbToPower(-snrDb)) / 24);
  const spectrum = meter.multiplexSpectrum();
  const levels = traceOf(spectrum, spectrum.powers, 0, Math.min(HIGHEST_MULTIPLEX_HZ, channel.bandwidthHz / 2));
  const isWhole = 2 * Math.abs(channel.offsetHz) + channel.bandwidthHz <= USABLE_SHARE * stretch.sampleRateHz;
  return {
    kind: 'fm',
    figures,
    noiseDeviationHz,
    isWhole,
    multiplex: levels.map(([hz, db]) => [hz, db - KILOHERTZ_DB]),
  };
}

async function dvbtOf({ stretch, channel }: Subject): Promise<ModulationMeasurement> {
  if (stretch.lanes === 1) return { kind: 'none', why: 'DVB-T is measured from IQ samples, and these are sound.' };
  const named = CHANNEL_BANDWIDTHS_HZ.find((hz) => hz === channel.bandwidthHz);
  const meter = new DvbtMeter(stretch.sampleRateHz, channel.offsetHz, named);
  await stretch.read(TASK, stretch.limited([stretch.whole], LONGEST_MEASUREMENT_S + 1), {
    push(samples) {
      meter.push(samples);
      return meter.isDone;
    },
  });
  return { kind: 'dvb-t', result: meter.result() };
}

/** Symbols are timed within one transmission. The longest burst may be several that abut, so one of usual length is taken. */
async function usualBurstOf(subject: Subject, rateHz: number): Promise<Float32Array> {
  const { stretch, on } = subject;
  const usual = on.toSorted((a, b) => lengthOf([a]) - lengthOf([b]))[on.length >> 1];
  const filter = filterOf(subject, rateHz);
  const parts: Float32Array[] = [];
  await stretch.read(TASK, stretch.limited([usual], MOST_KEYED_SAMPLES / rateHz), {
    push: (samples) => parts.push(filter.process(samples).slice()),
  });
  return joinFloats(parts);
}

export async function modulationOf(
  name: ModulationName,
  subject: Subject,
  settings: MeasureSettings,
): Promise<ModulationMeasurement> {
  if (name === 'fm') return fmOf(subject);
  if (name === 'dvb-t') return dvbtOf(subject);
  const { symbolRateHz, rollOff } = settings;
  const { bandwidthHz } = subject.channel;
  if (symbolRateHz !== undefined && !(symbolRateHz >= bandwidthHz / 2000 && symbolRateHz <= 1.5 * bandwidthHz))
    throw new InputError(`A channel ${Math.round(bandwidthHz)} Hz wide cannot hold ${symbolRateHz} Bd.`);
  if (!(rollOff > 0 && rollOff <= 1))
    throw new InputError(`The roll-off must be above 0 and at most 1, not ${rollOff}.`);
  const rateHz = KEYED_OVERSAMPLING * bandwidthHz;
  const iq = await usualBurstOf(subject, rateHz);
  if (iq.length < 2 * LEAST_KEYED_SAMPLES) return tooShort;
  if (name === 'fsk') {
    const found = measureFsk(iq, rateHz, symbolRateHz);
    return found
      ? { kind: 'fsk', ...found }
      : { kind: 'none', why: 'The signal does not shift between two frequencies.' };
  }
  const found = measureEvm(iq, rateHz, { constellation: name, rollOff, symbolRateHz });
  return found ? { kind: 'vector', name, ...found } : tooShort;
}
