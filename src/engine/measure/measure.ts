/** Measures one channel over a stretch of time: first when it is on, then its spectrum, then its modulation. */
import { formatHertz, formatOffset } from '../../frame/units';
import { channelFigures, type Channel } from '../../measure/channel-figures';
import { maskOf } from '../../measure/masks/choice';
import { judge } from '../../measure/masks/judge';
import { limitsOf } from '../../measure/masks/limits';
import type { Limits, Mask, Setting } from '../../measure/masks/mask';
import type { Measurements, MeasureSettings } from '../../measure/measurements';
import { integratorOf } from '../../measure/power-spectrum';
import { InputError } from '../../sources/input-error';
import type { SampleAccess } from '../samples';
import { SignalWatch } from '../signal-watch';
import { gateOf } from './gate';
import { modulationOf } from './modulation';
import { channelOf, LEAST_SIZE, meterFor, noiseBeside, sizeFor, traceOf, USABLE_SHARE } from './spectra';
import { lengthOf, Stretch, type Watcher } from './stretch';

/** By default the resolution is at most this share of the band, of the channel, and of a mask's reference bandwidth. */
const BAND_RESOLUTION = 1 / 1000;
const CHANNEL_RESOLUTION = 1 / 100;
const MASK_RESOLUTION = 1 / 3;
const NARROWEST_SHARE = 2 ** -17;
const CLIPPED_SHARE = 2e-4;
/** So many spectra of the silence give its level to 0.1 dB. */
const SILENCE_SPECTRA = 64;

export interface MeasureRequest {
  fromS: number;
  toS: number;
  settings: MeasureSettings;
}

function check({ lanes, sampleRateHz, whole }: Stretch, settings: MeasureSettings): void {
  const { offsetHz = 0, bandwidthHz = sampleRateHz, resolutionHz = 1, spacingHz = 1, xDb } = settings;
  const lowHz = lanes === 2 ? -sampleRateHz / 2 : 0;
  if (!(lengthOf([whole]) >= 4 * LEAST_SIZE))
    throw new InputError(`A measurement needs at least ${4 * LEAST_SIZE} samples, and this stretch has fewer.`);
  if (!(offsetHz >= lowHz && offsetHz <= sampleRateHz / 2))
    throw new InputError(
      `The channel is ${formatOffset(offsetHz)} from the centre, outside the ${formatHertz(sampleRateHz / 2 - lowHz)} that were recorded.`,
    );
  if (!(bandwidthHz >= NARROWEST_SHARE * sampleRateHz))
    throw new InputError(
      `At this sample rate the bandwidth must be ${formatHertz(NARROWEST_SHARE * sampleRateHz, 0.1)} or more.`,
    );
  if (!(resolutionHz > 0 && spacingHz > 0 && xDb > 0))
    throw new InputError('The resolution, the channel spacing and x dB must be above 0.');
}

/** A mask that does not fit is the judge's to explain. */
function fitted(mask: Mask | undefined, setting: Setting): Limits | undefined {
  try {
    return mask && limitsOf(mask, setting);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function defaultResolutionOf({ sampleRateHz }: Stretch, { bandwidthHz }: Channel, limits: Limits | undefined): number {
  const references = limits?.stretches.map((one) => one.referenceBandwidthHz ?? limits.referenceBandwidthHz) ?? [];
  return Math.min(
    BAND_RESOLUTION * sampleRateHz,
    CHANNEL_RESOLUTION * bandwidthHz,
    ...references.map((hz) => MASK_RESOLUTION * hz),
  );
}

export async function measure(
  access: SampleAccess,
  { fromS, toS, settings }: MeasureRequest,
  watcher: Watcher = () => true,
): Promise<Measurements> {
  const stretch = new Stretch(access, fromS, toS, watcher);
  const { sampleRateHz, lanes, whole } = stretch;
  const { window, xDb } = settings;
  check(stretch, settings);
  const mask = settings.mask && maskOf(settings.mask);
  const centerHz = lanes === 2 ? access.centerAt(whole[0] / sampleRateHz) : undefined;
  if (lanes === 2 && centerHz !== access.centerAt((whole[1] - 1) / sampleRateHz))
    throw new InputError('The radio was retuned within this stretch: measure a part with one tuning.');

  const channel = await channelOf(stretch, settings);
  const { offsetHz, bandwidthHz } = channel;
  const frequencyHz = centerHz === undefined ? undefined : centerHz + offsetHz;
  const setting = { frequencyHz, bandwidthHz, parameters: settings.maskParameters };
  const limits = fitted(mask, setting);
  const gate = settings.isGated && settings.modulation !== 'dvb-t' ? await gateOf(stretch, channel) : undefined;
  const on = gate?.on ?? [whole];
  const size = sizeFor(stretch, on, settings.resolutionHz ?? defaultResolutionOf(stretch, channel, limits), window);

  const meter = meterFor(stretch, on, size, window);
  const watch = new SignalWatch(lanes, false);
  await stretch.read('Averaging the spectrum', on, {
    interrupt: () => meter.interrupt(),
    push: (samples) => [meter, watch].forEach((part) => part.push(samples)),
  });
  const spectrum = meter.result();
  if (spectrum.averageCount === 0)
    throw new InputError('The bursts are too short for a spectrum: measure without gating.');
  if (!spectrum.powers.every(Number.isFinite)) throw new InputError('The samples hold values that are no numbers.');

  let silencePerHz: number | undefined;
  if (gate) {
    const off = stretch.limited(gate.off, (SILENCE_SPECTRA * size) / sampleRateHz);
    const silenceMeter = meterFor(
      stretch,
      off,
      Math.min(size, sizeFor(stretch, off, spectrum.resolutionHz, window)),
      window,
    );
    await stretch.read('Measuring the noise', off, silenceMeter);
    const silence = silenceMeter.result();
    const power = integratorOf(silence, silence.powers)(offsetHz - bandwidthHz / 2, offsetHz + bandwidthHz / 2);
    if (silence.averageCount > 0) silencePerHz = power / bandwidthHz;
  }

  const usableHalfSpanHz = (USABLE_SHARE * sampleRateHz) / 2;
  const spacingHz = settings.spacingHz ?? bandwidthHz;
  const noisePerHz = silencePerHz ?? noiseBeside(spectrum, channel, usableHalfSpanHz);
  const figures = channelFigures(spectrum, { ...channel, spacingHz, xDb, noisePerHz, usableHalfSpanHz });
  const isClipped = watch.takeLevels().clippedShare > CLIPPED_SHARE;
  const reachHz = Math.max(
    2.2 * spacingHz + bandwidthHz / 2,
    ...(limits?.stretches.map((one) => 1.05 * Math.abs(one.toHz)) ?? []),
  );
  const notes = [
    isClipped && 'The recording is clipped: powers read low, and bandwidths and neighbours high.',
    2 * Math.abs(offsetHz) + bandwidthHz > sampleRateHz &&
      'The channel runs past the edge of the recording, so only a part of it is measured.',
    spectrum.resolutionHz > (settings.resolutionHz ?? 3 * CHANNEL_RESOLUTION * bandwidthHz) &&
      `The signal is not on for long enough to resolve less than ${formatHertz(spectrum.resolutionHz, 0.1)}.`,
    figures.occupiedBandwidthHz === null && 'Nothing in the channel stands clear of the noise.',
  ].filter((note) => typeof note === 'string');

  return {
    ...{ ...figures, settings, channel, spacingHz, frequencyHz, isClipped, notes },
    fromS: whole[0] / sampleRateHz,
    toS: whole[1] / sampleRateHz,
    resolutionHz: spectrum.resolutionHz,
    averageCount: spectrum.averageCount,
    bursts: gate && { count: on.length, onS: lengthOf(on) / sampleRateHz },
    average: traceOf(spectrum, spectrum.powers, offsetHz, reachHz),
    peak: traceOf(spectrum, spectrum.peakPowers, offsetHz, reachHz),
    mask: mask && {
      ...{ id: mask.id, title: mask.title, clause: mask.clause, transmitter: mask.transmitter },
      ...judge(mask, spectrum, { ...setting, offsetHz, isClipped, noisePerHz: silencePerHz, usableHalfSpanHz }),
    },
    modulation:
      settings.modulation &&
      (await modulationOf(settings.modulation, { stretch, channel, on, snrDb: figures.snrDb }, settings)),
  };
}
