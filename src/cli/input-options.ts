/** The flags that say what a file is, shared by every command that reads one. */
import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseHertz } from '../frame/units';
import { isSessionFile, LINK_MARK, SESSION_MAGIC } from '../session/format/signature';
import type { Session } from '../session/session';
import { RAW_TYPES, type Overrides, type RawType } from '../sources/description';
import { InputError } from '../sources/input-error';
import { inputsOf, type Input } from '../sources/open';
import { causeOf, nodeHost, openPath } from './node-host';
import { say } from './terminal';

export interface InputFlags {
  rate?: number;
  center?: number;
  iq?: boolean;
  stereo?: boolean;
  line?: boolean;
  probe?: string;
  volts?: boolean;
  swapIq?: boolean;
  type?: RawType;
}

export function hertzArgument(text: string): number {
  const hertz = parseHertz(text);
  if (hertz === undefined) throw new InvalidArgumentError('Write it like 162000000, 162M or 250k.');
  return hertz;
}

export function numberArgument(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() === '' || !(value >= least && value <= most))
      throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
    return value;
  };
}

export function withInputOptions(command: Command): Command {
  return command
    .option('--rate <hz>', 'sample rate, such as 2400000 or 2.4M', hertzArgument)
    .option('--center <hz>', 'centre frequency, such as 162M', hertzArgument)
    .addOption(new Option('--type <type>', 'sample type of a headerless file; c is for IQ').choices(RAW_TYPES))
    .addOption(new Option('--iq', 'read two channels as I and Q').conflicts('stereo'))
    .option('--stereo', 'read two channels as sound')
    .addOption(new Option('--line', 'read samples as the signal on a wire, such as AES3').conflicts(['iq', 'stereo']))
    .option('--probe <name>', 'which channel of a logic analyzer or oscilloscope: its name, or its number from 0')
    .option('--volts', "take a wire's samples for volts, so that its eye can be judged")
    .option('--swap-iq', 'exchange I and Q');
}

export function overridesOf({ rate, center, iq, stereo, line, probe, volts, swapIq, type }: InputFlags): Overrides {
  return {
    sampleRateHz: rate,
    centerHz: center,
    kind: iq ? 'iq' : stereo ? 'audio' : line ? 'logic' : undefined,
    probe,
    unit: volts ? 'V' : undefined,
    swapIq,
    rawType: type,
  };
}

const REMEDIES = {
  system: 'Name it with --system.',
  'sample-rate': 'Give the rate with --rate (and the sample type, if it is not right, with --type).',
  'browser-decoder': "The app can open it, with the browser's decoder; for this command, convert it to WAV or FLAC.",
};

function reportFault(name: string, error: unknown): void {
  const remedy = error instanceof InputError && error.needs ? ` ${REMEDIES[error.needs]}` : '';
  say(`baudscope: ${name}: ${causeOf(error)}${remedy}`);
  process.exitCode = 1;
}

/** A file that cannot be read is reported, and the others are still read. */
export async function forEachInput(
  paths: readonly string[],
  onInput: (input: Input) => Promise<void>,
  onSession: (session: Session) => Promise<void>,
): Promise<void> {
  // A wildcard names both halves of a SigMF pair.
  const distinct = paths.filter(
    (path) => !path.endsWith('.sigmf-data') || !paths.includes(path.replace(/data$/, 'meta')),
  );
  for (const path of distinct) {
    const isLink = path.includes(LINK_MARK) && !existsSync(path);
    try {
      const source = isLink ? path : openPath(path);
      if (typeof source === 'string' || isSessionFile(path, await source.read(0, SESSION_MAGIC.length))) {
        await onSession(await (await import('./session-input')).readSession(source));
        continue;
      }
      for (const input of await inputsOf([source], nodeHost)) {
        await onInput(input).catch((error: unknown) => reportFault(input.name, error));
      }
    } catch (error) {
      reportFault(isLink ? 'the link' : path, error);
    }
  }
}
