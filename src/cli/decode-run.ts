import { decodeInput, type InputOutcome } from '../engine/decode-input';
import type { ChannelWish } from '../engine/decoder';
import { isStudioCapture } from '../engine/sound-of';
import { findSystem, type Settings } from '../engine/systems';
import type { ExportFormat } from '../session/exports/formats';
import type { Session } from '../session/session';
import { isSampled } from '../sources/description';
import type { Input } from '../sources/open';
import type { Recording } from '../sources/recording';
import { streamingOutput, type FrameOutput } from './frame-output';
import { forEachInput, overridesOf, type InputFlags } from './input-options';
import type { ListenFlags } from './listen-options';
import type { StoredOutput } from './stored-output';
import { say } from './terminal';

export interface DecodeFlags extends InputFlags, ListenFlags {
  system?: string[];
  output: ExportFormat | 'fields' | 'summary' | 'session' | 'link' | 'sigmf';
  filter?: string;
  set?: Settings;
  channel?: number[];
  base: string;
  from?: number;
  to?: number;
  bandwidth?: number;
}

function wishesOf({ system = [], channel = [] }: DecodeFlags): ChannelWish[] {
  return system
    .flatMap((name) => findSystem(name) ?? [])
    .flatMap(({ id, modes }) => modes.flatMap((mode) => channel.map((hz) => ({ system: id, mode: mode.id, hz }))));
}

/** Undefined for a log, and for a pipe, which cannot be read twice. */
async function reopen(
  input: Input,
  flags: DecodeFlags,
  { description, sampleCount, corrections }: InputOutcome,
): Promise<Recording | undefined> {
  if (!isSampled(description.kind.value) || description.sampleCount === undefined) return undefined;
  const opened = await input.open({ ...overridesOf(flags), ...corrections });
  return 'read' in opened ? { ...opened, description: { ...opened.description, sampleCount } } : undefined;
}

export async function runDecode(paths: readonly string[], flags: DecodeFlags): Promise<void> {
  const { output: format } = flags;
  let output: FrameOutput | undefined;
  let stored: StoredOutput | undefined;
  /** Made for the first input, whose settings count if it is a session. */
  const outputFor = async (own: Settings): Promise<FrameOutput> => {
    const settings = { ...own, ...flags.set };
    if (format !== 'session' && format !== 'link' && format !== 'sigmf')
      return (output ??= streamingOutput(format, flags.filter, settings));
    return (output ??= stored = new (await import('./stored-output')).StoredOutput(flags, settings));
  };

  const sound = flags.audio ? new (await import('./write-sound')).SoundOutput(flags.audio, paths) : undefined;

  const onSession = async (session: Session): Promise<void> => {
    await (
      await outputFor(session.settings)
    ).add(session.frames, { hidden: new Set(session.hidden), notes: new Map(session.notes) });
    if (stored) stored.view ??= session;
  };

  const onInput = async (input: Input): Promise<void> => {
    const target = await outputFor({});
    const request = { systems: flags.system ?? [], wishes: { added: wishesOf(flags), removed: [] } };
    const tell = (lines: readonly string[]): void =>
      lines.forEach((line) => say(paths.length > 1 ? `${input.name}: ${line}` : line));
    const outcome = await (sound?.decode ?? decodeInput)(input, overridesOf(flags), request, {
      onOpen: ({ warnings }) => tell(warnings),
      onFrames: (frames) => frames.length === 0 || target.add(frames).then(() => true),
    });
    tell([...outcome.notices, ...(outcome.goodCount === 0 ? ['Nothing was decoded.'] : []), ...outcome.whyNothing]);
    if (outcome.correctionPpm) tell([`The tuner was off: correct it by ${outcome.correctionPpm} ppm (rtl_sdr -p).`]);
    const listens = sound && !isStudioCapture(outcome.description);
    const recording = stored || listens ? await reopen(input, flags, outcome) : undefined;
    if (listens) await sound.listen(recording, outcome.channels, flags);
    if (!stored) return;
    stored.recording = stored.view ? undefined : recording;
    stored.describe(recording?.description ?? outcome.description);
  };

  await forEachInput(paths, onInput, onSession);
  await output?.finish();
}
