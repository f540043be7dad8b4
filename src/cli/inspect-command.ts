import { Option, type Command } from 'commander';
import { unpackBits } from '../coding/bits';
import type { Demodulation } from '../measure/blind-demodulation';
import type { Input } from '../sources/open';
import { forEachInput, hertzArgument, withInputOptions } from './input-options';
import { noSamples, openSamples, withSignalOptions, type SignalFlags } from './signal-options';
import { print, say } from './terminal';

interface InspectFlags extends SignalFlags {
  bandwidth: number;
  demodulation: Demodulation;
  symbolRate?: number;
  output: string;
}

async function run(input: Input, flags: InspectFlags): Promise<void> {
  const [{ inspect }, { eyeOpening }] = await Promise.all([import('../engine/inspect'), import('../measure/eye')]);
  const { access, fromS, toS, offsetHz: givenHz } = await openSamples(input, flags);
  const { bandwidth } = flags;
  const offsetHz = givenHz ?? (access.band.kind === 'audio' ? bandwidth / 2 : 0);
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
    .addOption(new Option('--demodulation <kind>').choices(['am', 'fm', 'phase']).default('fm'))
    .option('--symbol-rate <bd>', 'without it, the rate is estimated', hertzArgument)
    .addOption(new Option('--output <format>').choices(['text', 'json']).default('text'));
  withInputOptions(withSignalOptions(command)).action((path: string, flags: InspectFlags) =>
    forEachInput([path], (input) => run(input, flags), noSamples),
  );
}
