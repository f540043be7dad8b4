import { Option, type Command } from 'commander';
import { formatDuration, formatHertz, formatRate, formatUtc } from '../frame/units';
import { printable } from '../session/exports/printable';
import type { Session } from '../session/session';
import { isSampled, type Description, type Known } from '../sources/description';
import type { Input } from '../sources/open';
import { forEachInput, overridesOf, withInputOptions, type InputFlags } from './input-options';
import { print } from './terminal';

const COUNTING_SAMPLES = 2 ** 18;

/** Compressed audio and pipes are read to their end, to count their samples. */
async function describe(input: Input, flags: InputFlags): Promise<Description> {
  const opened = await input.open(overridesOf(flags));
  const { description } = opened;
  if (!('read' in opened) || (description.sampleCount !== undefined && !description.sampleCountIsEstimate))
    return description;
  let sampleCount = 0;
  for (let count = COUNTING_SAMPLES; count === COUNTING_SAMPLES; sampleCount += count) {
    count = (await opened.read(sampleCount, COUNTING_SAMPLES))[0].length / (description.kind.value === 'iq' ? 2 : 1);
  }
  return { ...description, sampleCount };
}

function jsonOf(description: Description): object {
  const {
    name,
    format,
    kind,
    channelCount,
    sampleCount,
    sampleRateHz,
    centerHz,
    startUtcMs,
    tunings,
    annotations,
    warnings,
  } = description;
  return {
    ...{ name, format, kind: kind.value, channels: channelCount, samples: sampleCount ?? null },
    sampleRate: sampleRateHz?.value ?? null,
    centerFrequency: centerHz?.value ?? null,
    duration: sampleCount && sampleRateHz ? sampleCount / sampleRateHz.value : null,
    start: startUtcMs ? new Date(startUtcMs.value).toISOString() : null,
    origins: {
      kind: kind.origin,
      sampleRate: sampleRateHz?.origin,
      centerFrequency: centerHz?.origin,
      start: startUtcMs?.origin,
    },
    ...{ retunes: tunings, annotations, warnings },
  };
}

function linesOf(description: Description): string[] {
  const { name, format, kind, channelCount, sampleCount = 0, sampleRateHz, centerHz, startUtcMs } = description;
  const line = (label: string, text: string): string => `  ${label.padEnd(12)}${text}`;
  const sourced = <T>(one: Known<T> | undefined, write: (value: T) => string): string =>
    one ? `${write(one.value)} (${one.origin})` : 'unknown';
  const head = [name, line('Format', format), line('Kind', sourced(kind, String))];
  if (!isSampled(kind.value)) return head;
  return [
    ...head,
    line('Rate', sourced(sampleRateHz, formatRate)),
    line('Centre', sourced(centerHz, formatHertz)),
    line('Start', sourced(startUtcMs, formatUtc)),
    line('Channels', String(channelCount)),
    line('Samples', `${sampleCount}${sampleRateHz ? ` (${formatDuration(sampleCount / sampleRateHz.value)})` : ''}`),
    ...description.tunings.map(({ startSample, centerHz: hz }) =>
      line('Retune', `to ${formatHertz(hz)} at sample ${startSample}`),
    ),
    ...description.annotations.map(({ startSample, label }) =>
      line('Annotation', `${label}, at sample ${startSample}`),
    ),
    ...description.warnings.map((warning) => line('Warning', warning)),
  ];
}

export function addInfoCommand(program: Command): void {
  withInputOptions(
    program.command('info').description('say what a file is, and where each value came from').argument('<files...>'),
  )
    .addOption(new Option('--output <format>').choices(['text', 'json']).default('text'))
    .action(async (paths: string[], flags: InputFlags & { output: string }) => {
      const write = (json: object, lines: string[]): Promise<void> =>
        print(
          (flags.output === 'json' ? [JSON.stringify(json)] : lines).map((line) => `${printable(line)}\n`).join(''),
        );
      const onSession = ({ name, source, frames, hidden }: Session): Promise<void> => {
        const frameCount = frames.length - hidden.length;
        const json = { name, format: 'Baudscope session', kind: 'log', samples: null, frames: frameCount };
        const lines = [name, '  Format      Baudscope session', `  Frames      ${frameCount}`];
        return write(
          { ...json, sampleRate: source?.sampleRateHz ?? null, centerFrequency: source?.centerHz ?? null },
          lines,
        );
      };
      await forEachInput(
        paths,
        (input) => describe(input, flags).then((found) => write(jsonOf(found), linesOf(found))),
        onSession,
      );
    });
}
