import type { ReactNode } from 'react';

interface ChoiceProps<T> {
  value: T;
  choices: readonly (readonly [value: T, label: string])[];
  onChange: (value: T) => void;
  /** For one that stands outside a `Labelled`. */
  label?: string;
}

export function Choice<T extends string | number>({ value, choices, onChange, label }: ChoiceProps<T>): ReactNode {
  return (
    <select aria-label={label} value={value} onChange={({ target }) => onChange(choices[target.selectedIndex][0])}>
      {choices.map(([choice, text]) => (
        <option key={choice} value={choice}>
          {text}
        </option>
      ))}
    </select>
  );
}
