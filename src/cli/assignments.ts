/** Figures given as key=value. */
import { InvalidArgumentError } from 'commander';
import { InputError } from '../sources/input-error';

export type Assignments = Record<string, string>;
type Keyed = readonly { key: string }[];

export function assignmentsArgument(text: string, before: Assignments = {}): Assignments {
  const [, key, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!key) throw new InvalidArgumentError('Write it like key=value.');
  return { ...before, [key]: value };
}

/** The values of `wanted`, as numbers. A key that neither list has is refused, since it would be ignored. */
export function numbersOf(given: Assignments, wanted: Keyed, others: Keyed = []): Record<string, number> {
  const keys = [...wanted, ...others].map(({ key }) => key);
  const stranger = Object.keys(given).find((key) => !keys.includes(key));
  if (stranger !== undefined)
    throw new InputError(
      `Nothing here takes "${stranger}".${keys.length > 0 ? ` The keys are ${keys.join(', ')}.` : ''}`,
    );
  return Object.fromEntries(
    wanted
      .filter(({ key }) => key in given)
      .map(({ key }) => {
        if (!Number.isFinite(Number(given[key])))
          throw new InputError(`"${key}" must be a number, not "${given[key]}".`);
        return [key, Number(given[key])];
      }),
  );
}
