import { Argument, Option, type Command } from 'commander';
import { SYSTEM_NAMES } from '../engine/systems';
import { WRITABLE_TYPES } from '../sources/write-samples';
import { SYSTEMS } from '../systems/registry';
import type { runGenerate } from './generate-run';
import { hertzArgument, numberArgument } from './input-options';

const TYPES = ['wav', ...WRITABLE_TYPES.map((type) => `c${type}`), ...WRITABLE_TYPES];

export function addGenerateCommand(program: Command): void {
  const modeList = SYSTEMS.filter(({ words }) => !words).map(
    ({ id, modes }) =>
      `  ${id.padEnd(15)}${modes
        .filter(({ scene }) => scene)
        .map((mode) => mode.id)
        .join(', ')}`,
  );
  program
    .command('generate')
    .description("write a signal made by a system's modulator")
    .addArgument(new Argument('<system>').choices(SYSTEM_NAMES))
    .argument('<file>', 'a .wav, .cu8, .cs8, .cs16 or .cf32 file (for video systems, .pcap), or - for standard output')
    .option('--mode <id>', 'one of those below; by default the first')
    .option('--rate <hz>', 'sample rate', hertzArgument)
    .option('--center <hz>', 'centre frequency', hertzArgument)
    .option('--seconds <s>', 'length', numberArgument(0.01, 86_400))
    .option('--noise <dbfs>', 'noise over the whole band', numberArgument(-200, 0))
    .option('--seed <n>', 'for other traffic and noise', numberArgument(0, 2 ** 31), 1)
    .addOption(new Option('--type <type>', 'if the name does not tell it').choices(TYPES))
    .addHelpText('after', `\nModes:\n${modeList.join('\n')}`)
    .action(async (...given: Parameters<typeof runGenerate>) => (await import('./generate-run')).runGenerate(...given));
}
