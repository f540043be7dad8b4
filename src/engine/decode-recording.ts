import type { Samples } from '../dsp/convert';
import { ReusedBuffer } from '../dsp/stage';
import { countFrame, type Frame } from '../frame/frame';
import type { SoundSink } from '../frame/sound';
import { centerAt } from '../sources/description';
import { InputError } from '../sources/input-error';
import type { Recording } from '../sources/recording';
import type { Band } from './channel-plan';
import { Decoder, type ChannelStatus, type ChannelWishes } from './decoder';
import { DeferredWatch } from './deferred-watch';
import { noticesOf, whyNothing } from './findings';
import { ruledOutOf, whyNot } from './ruled-out';
import { SignalWatch } from './signal-watch';
import { loadSystems, systemsNamed } from './systems';
import { TunerError } from './tuner-error';

/** Reads are long, since each costs a call to the system; a pipe's are short, to keep up with a live source. */
const READ_SAMPLES = 2 ** 18;
const PIPE_READ_S = 0.05;
/** A file's frames are handed on in batches, so that the decoder and its consumer each keep the processor's cache. */
const REPORT_INTERVAL_MS = 100;

export interface DecodeRequest {
  /** With none, all are tried. */
  systems: readonly string[];
  wishes?: ChannelWishes;
}

export interface Progress {
  /** Unknown for a pipe. */
  fraction: number | undefined;
  channels(): ChannelStatus[];
}

export interface DecodeListener {
  /** Is awaited, so a slow consumer holds the decoder back. Returning false stops the decode. */
  onFrames(frames: Frame[], progress: Progress): Promise<boolean> | boolean;
}

export interface Outcome {
  goodCount: number;
  failedCount: number;
  /** The true length, once a recording has been read to its end. */
  sampleCount?: number;
  channels: ChannelStatus[];
  /** What the recording's tuner lacked in correction. */
  correctionPpm?: number;
  notices: string[];
  /** Empty if there are good frames. */
  whyNothing: string[];
}

export function emptyOutcome(): Outcome {
  return { goodCount: 0, failedCount: 0, channels: [], notices: [], whyNothing: [] };
}

export function bandOf({ description }: Recording, sample = 0): Band {
  const { kind, sampleRateHz, distinctChannels } = description;
  if (!sampleRateHz) throw new InputError('Neither the file nor its name tells its sample rate.', 'sample-rate');
  return {
    kind: kind.value,
    sampleRateHz: sampleRateHz.value,
    centerHz: centerAt(description, sample),
    audioChannels: distinctChannels,
  };
}

export async function decodeRecording(
  recording: Recording,
  request: DecodeRequest,
  listener: DecodeListener,
  sound?: SoundSink,
): Promise<Outcome> {
  const { sampleCount, tunings, startUtcMs, unit } = recording.description;
  const firstBand = bandOf(recording);
  const { sampleRateHz } = firstBand;
  const lanes = firstBand.kind === 'iq' ? 2 : 1;
  const areNamed = request.systems.length > 0;
  const bands = [firstBand, ...tunings.map(({ startSample }) => bandOf(recording, startSample))];
  const systems = await loadSystems(request.systems, (system) => bands.some((band) => !whyNot(band, system, areNamed)));
  const wished = request.wishes?.added.length ? await loadSystems(request.wishes.added.map((wish) => wish.system)) : [];
  const watch = new SignalWatch(lanes);
  const lineWatch =
    firstBand.kind === 'logic' ? new (await import('./line-findings')).LineWatch(sampleRateHz) : undefined;
  const tunerError = new TunerError();
  const buffers = [new ReusedBuffer(), new ReusedBuffer()];
  const watched = new DeferredWatch(lineWatch ?? watch);
  const readSamples = sampleCount === undefined ? Math.ceil(PIPE_READ_S * sampleRateHz) : READ_SAMPLES;
  const outcome = emptyOutcome();
  let frames: Frame[] = [];
  let position = 0;
  let reportedMs = -Infinity;

  const keep = (frame: Frame): void => {
    if (lanes === 2) tunerError.add(frame);
    // Levels in tags can be judged only with their unit, also once the file is gone.
    if (unit) frame.tags = { ...frame.tags, unit };
    countFrame(outcome, frame);
    frames.push(startUtcMs ? { ...frame, utcMs: Math.round(startUtcMs.value + 1000 * (frame.timeS ?? 0)) } : frame);
  };
  const startDecoder = (): Decoder => {
    const setup = {
      band: bandOf(recording, position),
      systems,
      areNamed,
      startS: position / sampleRateHz,
      sound,
    };
    const started = new Decoder(setup, keep);
    if (request.wishes) started.grant(request.wishes, wished);
    return started;
  };
  let decoder = startDecoder();
  const channels = (): ChannelStatus[] => [...outcome.channels, ...decoder.channels()];
  const report = (): Promise<boolean> | boolean => {
    const batch = frames;
    frames = [];
    return listener.onFrames(batch, { fraction: sampleCount && Math.min(1, position / sampleCount), channels });
  };
  const readNext = async (): Promise<Samples[]> => {
    const retuneAt = tunings.find((tuning) => tuning.startSample > position)?.startSample ?? Infinity;
    const wanted = [position, Math.min(readSamples, retuneAt - position), buffers.reverse()[0]] as const;
    return recording.readBytes ? [await recording.readBytes(...wanted)] : recording.read(...wanted);
  };

  for (let reading = readNext(); ;) {
    const streams = await reading;
    if (streams[0].length === 0) {
      outcome.sampleCount = position;
      break;
    }
    position += streams[0].length / lanes;
    // The next read runs while this block is decoded.
    reading = readNext();
    reading.catch(() => undefined);
    decoder.push(streams);
    if (outcome.goodCount === 0 && decoder.channels().every(({ goodCount }) => goodCount === 0)) watched.push(streams);
    if (tunings.some((tuning) => tuning.startSample === position)) {
      decoder.end();
      outcome.channels = channels().filter((channel) => channel.goodCount > 0);
      decoder = startDecoder();
    }
    if (sampleCount !== undefined && Math.abs(Date.now() - reportedMs) < REPORT_INTERVAL_MS) continue;
    if (!(await report())) break;
    reportedMs = Date.now();
  }
  decoder.end();
  await report();

  if (outcome.goodCount === 0) watched.catchUp();
  const evidence = {
    band: firstBand,
    plan: decoder.plan,
    ruledOut: ruledOutOf(firstBand, systemsNamed(request.systems), areNamed),
    channels: channels(),
    levels: watch.takeLevels(),
    hasSignal: watch.hasSignal,
  };
  return {
    ...outcome,
    correctionPpm: tunerError.correctionPpm,
    channels: evidence.channels,
    notices: noticesOf(evidence),
    whyNothing: outcome.goodCount > 0 ? [] : whyNothing(evidence, lineWatch?.findings(recording.description)),
  };
}
