import type { ReactNode } from 'react';

interface ChoiceProps<T> {
  value: T;
  /** Those of a group stand together, after any that have none. */
  choices: readonly (readonly [value: T, label: string, group?: string])[];
  onChange: (value: T) => void;
  /** For one that stands outside a `Labelled`. */
  label?: string;
}

export function Choice<T extends string | number>({ value, choices, onChange, label }: ChoiceProps<T>): ReactNode {
  const optionsIn = (group: string | undefined): ReactNode[] =>
    choices
      .filter((choice) => choice[2] === group)
      .map(([choice, text]) => (
        <option key={choice} value={choice}>
          {text}
        </option>
      ));
  const groups = new Set(choices.flatMap(([, , group]) => group ?? []));
  return (
    <select aria-label={label} value={value} onChange={({ target }) => onChange(choices[target.selectedIndex][0])}>
      {optionsIn(undefined)}
      {Array.from(groups, (group) => (
        <optgroup key={group} label={group}>
          {optionsIn(group)}
        </optgroup>
      ))}
    </select>
  );
}
