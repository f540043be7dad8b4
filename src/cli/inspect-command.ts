import { Option, type Command } from 'commander';
import { unpackBits } from '../coding/bits';
import type { Demodulation } from '../measure/blind-demodulation';
import { InputError } from '../sources/input-error';
import type { Input } from '../sources/open';
import {
  forEachInput,
  hertzArgument,
  numberArgument,
  overridesOf,
  withInputOptions,
  type InputFlags,
} from './input-options';
import { print, say } from './terminal';

interface InspectFlags extends InputFlags {
  channel?: number;
  bandwidth: number;
  from: number;
  to?: number;
  demodulation: Demodulation;
  symbolRate?: number;
  output: string;
}

const noSamples = (): Promise<never> => Promise.reject(new InputError('It holds frames, not samples.'));

async function run(input: Input, flags: InspectFlags): Promise<void> {
  const [{ inspect }, { accessOf }, { eyeOpening }] = await Promise.all([
    import('../engine/inspect'),
    import('../engine/samples'),
    import('../measure/eye'),
  ]);
  const opened = await input.open(overridesOf(flags));
  if ('lines' in opened) return noSamples();
  const access = accessOf(opened);
  const { kind, centerHz = 0, sampleRateHz } = access.band;
  const {
    channel,
    bandwidth,
    from: fromS,
    to: toS = (opened.description.sampleCount ?? Infinity) / sampleRateHz,
  } = flags;
  const offsetHz = kind === 'audio' ? (channel ?? bandwidth / 2) : (channel ?? centerHz) - centerHz;
  if (Math.abs(offsetHz) > sampleRateHz / 2) throw new InputError('--channel lies outside the recorded band.');
  const box = { fromS, toS, lowHz: offsetHz - bandwidth / 2, highHz: offsetHz + bandwidth / 2 };
  const { trace, bits, cutAtS } = await inspect(access, {
    box,
    demodulation: flags.demodulation,
    symbolRateHz: flags.symbolRate,
  });
  if (cutAtS !== undefined) say(`Only the signal up to ${cutAtS.toFixed(3)} s was read; --from goes on from there.`);
  const result = {
    symbolRate: Number(trace.symbolRateHz.toPrecision(6)),
    eyeOpening: eyeOpening(trace) ?? null,
    bits: unpackBits(bits).join(''),
  };
  const text = `Symbol rate  ${result.symbolRate} Bd\nEye opening  ${Math.round(100 * (result.eyeOpening ?? 0))} %\n${result.bits}`;
  await print(`${flags.output === 'json' ? JSON.stringify(result) : text}\n`);
}

export function addInspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('slice an unknown signal into bits')
    .argument('<file>')
    .requiredOption('--bandwidth <hz>', 'the width of the signal', hertzArgument)
    .option('--channel <hz>', 'its frequency; an offset if the centre is unknown; its pitch in audio', hertzArgument)
    .option('--from <s>', 'where it starts', numberArgument(0, 1e9), 0)
    .option('--to <s>', 'where it ends', numberArgument(0, 1e9))
    .addOption(new Option('--demodulation <kind>').choices(['am', 'fm', 'phase']).default('fm'))
    .option('--symbol-rate <bd>', 'without it, the rate is estimated', hertzArgument)
    .addOption(new Option('--output <format>').choices(['text', 'json']).default('text'));
  withInputOptions(command).action((path: string, flags: InspectFlags) =>
    forEachInput([path], (input) => run(input, flags), noSamples),
  );
}
