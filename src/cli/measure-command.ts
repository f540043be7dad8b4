import { existsSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { DEFAULT_SETTINGS, MODULATIONS, type MaskChoice, type ModulationName } from '../measure/measurements';
import { WINDOWS, type WindowName } from '../measure/windows';
import { printable } from '../session/exports/printable';
import { InputError } from '../sources/input-error';
import { maskFileChoice } from '../sources/mask-file';
import type { Input } from '../sources/open';
import { assignmentsArgument, numbersOf, type Assignments } from './assignments';
import { forEachInput, hertzArgument, numberArgument, withInputOptions } from './input-options';
import { openPath } from './node-host';
import { noSamples, openSamples, withSignalOptions, type SignalFlags } from './signal-options';
import { print, showProgress } from './terminal';

interface MeasureFlags extends SignalFlags {
  bandwidth?: number;
  designator?: string;
  spacing?: number;
  resolution?: number;
  window: WindowName;
  xDb: number;
  gate: boolean;
  fullScale?: number;
  mask?: string;
  set?: Assignments;
  modulation?: ModulationName;
  symbolRate?: number;
  rollOff: number;
  output: 'text' | 'json' | 'html';
}

async function maskChoiceOf(word: string): Promise<MaskChoice> {
  const { MASKS } = await import('../measure/masks/catalogue');
  if (MASKS.some(({ id }) => id === word)) return { id: word };
  if (!existsSync(word)) throw new InputError(`"${word}" is neither a file nor a mask that "baudscope masks" lists.`);
  return maskFileChoice(openPath(word));
}

async function run(input: Input, flags: MeasureFlags): Promise<void> {
  const [{ measure }, report, { maskOf }, { GRADE_INPUTS }, { parseDesignator }] = await Promise.all([
    import('../engine/measure/measure'),
    import('../measure/report/report'),
    import('../measure/masks/choice'),
    import('../measure/dvbt/grade'),
    import('../measure/necessary-bandwidth/designator'),
  ]);
  const { access, offsetHz, fromS, toS } = await openSamples(input, flags);
  const mask = flags.mask === undefined ? undefined : await maskChoiceOf(flags.mask);
  const { set = {}, modulation } = flags;
  const maskParameters = numbersOf(
    set,
    mask ? maskOf(mask).parameters : [],
    modulation === 'dvb-t' ? GRADE_INPUTS : [],
  );
  const settings = {
    ...{ offsetHz, mask, maskParameters, modulation, window: flags.window, xDb: flags.xDb, rollOff: flags.rollOff },
    bandwidthHz: flags.designator === undefined ? flags.bandwidth : parseDesignator(flags.designator).bandwidthHz,
    spacingHz: flags.spacing,
    resolutionHz: flags.resolution,
    isGated: flags.gate,
    fullScaleDbm: flags.fullScale,
    symbolRateHz: flags.symbolRate,
  };
  const found = await measure(access, { fromS, toS, settings }, (task, fraction) => {
    showProgress(`${task}: ${Math.floor(100 * fraction)} %`);
    return true;
  }).finally(() => showProgress(''));
  if (flags.output === 'json') return print(`${report.jsonOf(input.name, found, set)}\n`);
  const sections = report.sectionsOf(found, set);
  return print(
    flags.output === 'html'
      ? report.htmlOf(input.name, sections)
      : `${report.linesOf(sections).map(printable).join('\n')}\n`,
  );
}

export function addMeasureCommand(program: Command): void {
  const command = withSignalOptions(
    program.command('measure').description('measure a signal, and hold it against its mask').argument('<file>'),
  )
    .option('--bandwidth <hz>', 'its necessary bandwidth; without it, the width is found', hertzArgument)
    .addOption(
      new Option('--designator <code>', 'take the bandwidth from a designator, such as 16K0F3EJN').conflicts(
        'bandwidth',
      ),
    )
    .option('--spacing <hz>', 'from one channel to the next; the bandwidth by default', hertzArgument)
    .option('--resolution <hz>', 'the widest resolution bandwidth to use', hertzArgument)
    .addOption(new Option('--window <name>').choices(Object.keys(WINDOWS)).default(DEFAULT_SETTINGS.window))
    .option('--x-db <db>', 'how far down the x-dB bandwidth is read', numberArgument(0.1, 120), DEFAULT_SETTINGS.xDb)
    .option('--no-gate', 'measure through the gaps between bursts too')
    .option('--full-scale <dbm>', 'the power that reads 0 dBFS; levels are then in dBm', numberArgument(-300, 300))
    .option('--mask <id or file>', 'one that "baudscope masks" lists, or your own')
    .option('--set <key=value>', 'a figure that the mask or the DVB-T grade takes; repeat it', assignmentsArgument)
    .addOption(new Option('--modulation <kind>').choices(MODULATIONS.map(([name]) => name)))
    .option('--symbol-rate <bd>', 'without it, the rate is estimated', hertzArgument)
    .option(
      '--roll-off <factor>',
      'of the root-raised-cosine filter',
      numberArgument(0.01, 1),
      DEFAULT_SETTINGS.rollOff,
    )
    .addOption(new Option('--output <format>').choices(['text', 'json', 'html']).default('text'));
  withInputOptions(command).action((path: string, flags: MeasureFlags) =>
    forEachInput([path], (input) => run(input, flags), noSamples),
  );
}
