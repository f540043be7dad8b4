import { readFileSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { FilterError, parseFilter } from '../engine/filter/parse';
import { findSystem, settingsOfName, SYSTEM_NAMES, type Settings } from '../engine/systems';
import { EXPORT_FORMATS } from '../session/exports/formats';
import { decodeText } from '../sources/formats/text';
import { SYSTEMS } from '../systems/registry';
import type { DecodeFlags } from './decode-run';
import { hertzArgument, numberArgument, withInputOptions } from './input-options';
import { withListenOptions } from './listen-options';
import { causeOf } from './node-host';
import { DEFAULT_PORT } from './serve-command';

const OUTPUTS = [...Object.keys(EXPORT_FORMATS), 'fields', 'summary', 'session', 'link', 'sigmf'];

function systemsArgument(text: string, earlier: string[] = []): string[] {
  const names = text.toLowerCase().split(',');
  if (!names.every(findSystem)) throw new InvalidArgumentError(`The systems are ${SYSTEM_NAMES.join(', ')}.`);
  return [...earlier, ...names];
}

function filterArgument(text: string): string {
  try {
    parseFilter(text);
    return text;
  } catch (error) {
    if (!(error instanceof FilterError)) throw error;
    const { message, start, end } = error.fault;
    throw new InvalidArgumentError(
      `${message}\n  ${text}\n  ${' '.repeat(start)}${'^'.repeat(Math.max(1, end - start))}`,
    );
  }
}

const OPTIONS = SYSTEMS.flatMap(({ id, options }) =>
  options.map((option) => ({
    ...option,
    name: `${id}.${option.key}`,
    values: option.kind === 'choice' ? Object.keys(option.choices) : option.kind === 'flag' ? ['on', 'off'] : undefined,
  })),
);

function settingArgument(text: string, earlier: Settings = {}): Settings {
  const [, name, value] = /^([^=]*)=?(.*)$/s.exec(text) ?? [];
  const option = OPTIONS.find((one) => one.name === name);
  if (!option) throw new InvalidArgumentError(`The options are ${OPTIONS.map((one) => one.name).join(', ')}.`);
  if (option.values?.includes(value) === false)
    throw new InvalidArgumentError(`It must be ${option.values.join(' or ')}.`);
  try {
    return { ...earlier, [name]: option.values ? value : decodeText(readFileSync(value)) };
  } catch (error) {
    throw new InvalidArgumentError(causeOf(error));
  }
}

export function addDecodeCommand(program: Command): void {
  const seconds = numberArgument(0, 1e9);
  const command = program
    .command('decode')
    .description('decode recordings, logs, session files or links')
    .argument('<files...>', 'paths, links, or - for standard input')
    .option('--system <ids>', `${SYSTEM_NAMES.join(', ')}; without it, the systems are found`, systemsArgument)
    .addOption(new Option('--output <format>', 'what to write to standard output').choices(OUTPUTS).default('text'))
    .option('--filter <text>', "words, or an expression such as 'mmsi == 232001234 and speed > 5'", filterArgument)
    .option('--set <option=value>', 'an option of a system (below)', settingArgument)
    .option(
      '--channel <hz>',
      'also decode the named system here; an offset if the centre is unknown',
      (text: string, earlier: number[] = []) => [...earlier, hertzArgument(text)],
    );
  withListenOptions(withInputOptions(command))
    .option('--base <url>', 'with --output link: where the app is served', `http://localhost:${DEFAULT_PORT}/`)
    .option('--from <s>', 'with --output sigmf: where the excerpt starts', seconds)
    .option('--to <s>', 'with --output sigmf: where it ends', seconds)
    .option('--bandwidth <hz>', 'with --output sigmf: its width, around --channel or the centre', hertzArgument)
    .addHelpText(
      'after',
      `\nOptions of systems:\n${OPTIONS.map(({ name, values, label }) => `  ${`${name}=${values?.join('|') ?? 'FILE'}`.padEnd(28)}${label}`).join('\n')}`,
    )
    .action(async (paths: string[], flags: DecodeFlags) => {
      if (['session', 'sigmf'].includes(flags.output) && process.stdout.isTTY)
        command.error(`error: --output ${flags.output} is binary: send it to a file with >`);
      if (flags.channel && !flags.system && flags.output !== 'sigmf' && !flags.audio)
        command.error('error: --channel needs --system');
      const set = Object.assign({}, ...(flags.system ?? []).map(settingsOfName), flags.set) as Settings;
      await (await import('./decode-run')).runDecode(paths, { ...flags, set });
    });
}
