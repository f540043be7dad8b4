/** The commands that need no recording: the list of masks, necessary bandwidth and the DVB-T grade. */
import { Option, type Command } from 'commander';
import { formatHertz } from '../frame/units';
import type { Input } from '../measure/necessary-bandwidth/inputs';
import { assignmentsArgument, numbersOf, type Assignments } from './assignments';
import { print } from './terminal';

interface Flags {
  set?: Assignments;
  output: 'text' | 'json';
}

const answer = ({ output }: Flags, json: unknown, lines: string[]): Promise<void> =>
  print(`${output === 'json' ? JSON.stringify(json) : lines.join('\n')}\n`);
const inputLine = ({ key, initial, label, unit }: Input): string =>
  `    --set ${key}=${initial}  ${label}${unit && ` (${unit})`}`;

async function listMasks(flags: Flags): Promise<void> {
  const { MASKS, UNRECOVERED } = await import('../measure/masks/catalogue');
  return answer(flags, { masks: MASKS, unrecovered: UNRECOVERED }, [
    ...MASKS.flatMap(({ id, title, clause, parameters }) => [
      `${id}  ${title} (${clause})`,
      ...parameters.map(inputLine),
    ]),
    '\nNot recovered from the standards:',
    ...UNRECOVERED.map(({ title, clause, why }) => `  ${title} (${clause}). ${why}`),
  ]);
}

async function workOutBandwidth(word: string | undefined, flags: Flags): Promise<void> {
  const [{ FORMULAS }, { parseDesignator, writeDesignator }] = await Promise.all([
    import('../measure/necessary-bandwidth/formulas'),
    import('../measure/necessary-bandwidth/designator'),
  ]);
  if (word === undefined)
    return answer(
      flags,
      FORMULAS,
      FORMULAS.flatMap(({ id, title, formula, inputs }) => [`${id}  ${title}: ${formula}`, ...inputs.map(inputLine)]),
    );
  const formula = FORMULAS.find(({ id }) => id === word);
  const values = numbersOf(flags.set ?? {}, formula?.inputs ?? []);
  const exactHz = formula?.bandwidthHz(values);
  const { bandwidthHz, emissionClass, meanings } = parseDesignator(formula?.emissionClass ?? word);
  const bandwidth = exactHz ?? bandwidthHz ?? null;
  const designator = bandwidth === null ? emissionClass : writeDesignator(bandwidth, emissionClass);
  return answer(flags, { bandwidth, designator, meanings }, [
    `${designator}${bandwidth === null ? '' : `  ${formatHertz(bandwidth, 0.001)}`}`,
    ...meanings,
  ]);
}

async function grade(flags: Flags): Promise<void> {
  const { GRADE_INPUTS, gradeOf } = await import('../measure/dvbt/grade');
  const { set } = flags;
  if (!set)
    return answer(
      flags,
      GRADE_INPUTS,
      GRADE_INPUTS.map(
        ({ key, label, unit, choices }) =>
          `--set ${key}=${choices?.join('|') ?? 'number'}  ${label}${unit ? ` (${unit})` : ''}`,
      ),
    );
  numbersOf(set, [], GRADE_INPUTS);
  const grading = gradeOf(set);
  if (!grading.grade) throw new Error(grading.reason);
  return answer(flags, grading, [`${grading.grade}  ${grading.reason} (${grading.clause})`]);
}

export function addCalculatorCommands(program: Command): void {
  const output = (): Option => new Option('--output <format>').choices(['text', 'json']).default('text');
  const set = (): Option => new Option('--set <key=value>', 'one figure; repeat it').argParser(assignmentsArgument);
  program.command('masks').description('list the emission masks').addOption(output()).action(listMasks);
  program
    .command('bandwidth')
    .description('work out a necessary bandwidth, or read a designator')
    .argument('[formula or designator]', 'without one, the formulas are listed')
    .addOption(set())
    .addOption(output())
    .action(workOutBandwidth);
  program
    .command('grade')
    .description("grade DVB-T reception from another meter's figures")
    .addOption(set())
    .addOption(output())
    .action(grade);
}
