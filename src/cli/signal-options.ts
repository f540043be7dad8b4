/** The flags that point at one signal in a recording. */
import type { Command } from 'commander';
import type { SampleAccess } from '../engine/samples';
import { InputError } from '../sources/input-error';
import type { Input } from '../sources/open';
import { hertzArgument, numberArgument, overridesOf, type InputFlags } from './input-options';

export interface SignalFlags extends InputFlags {
  channel?: number;
  from: number;
  to?: number;
}

export const noSamples = (): Promise<never> => Promise.reject(new InputError('It holds frames, not samples.'));

export function withSignalOptions(command: Command): Command {
  return command
    .option(
      '--channel <hz>',
      "the signal's frequency; an offset if the centre is unknown; its pitch in audio",
      hertzArgument,
    )
    .option('--from <s>', 'where it starts', numberArgument(0, 1e9), 0)
    .option('--to <s>', 'where it ends', numberArgument(0, 1e9));
}

export async function openSamples(
  input: Input,
  flags: SignalFlags,
): Promise<{ access: SampleAccess; offsetHz?: number; fromS: number; toS: number }> {
  const { accessOf } = await import('../engine/samples');
  const opened = await input.open(overridesOf(flags));
  if (!('read' in opened)) return noSamples();
  const access = accessOf(opened);
  const { kind, sampleRateHz } = access.band;
  const { channel, from: fromS, to = Infinity } = flags;
  const offsetHz = channel === undefined ? undefined : channel - (kind === 'audio' ? 0 : (access.centerAt(fromS) ?? 0));
  if (Math.abs(offsetHz ?? 0) > sampleRateHz / 2) throw new InputError('--channel lies outside the recorded band.');
  return { access, offsetHz, fromS, toS: Math.min(to, (opened.description.sampleCount ?? Infinity) / sampleRateHz) };
}
