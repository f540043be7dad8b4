import type { ReactNode } from 'react';
import { formatHertz, parseHertz } from '../../frame/units';
import type { Input } from '../../measure/necessary-bandwidth/inputs';
import { Labelled } from '../controls/Labelled';
import { QuantityInput } from '../controls/QuantityInput';

interface FieldProps {
  label: string;
  value: number | undefined;
  /** What holds while it is empty. */
  otherwise: string;
  onChange: (value: number | undefined) => void;
}

function parseNumber(text: string): number | undefined {
  const value = Number(text.replace(',', '.').replace('−', '-'));
  return text.trim() !== '' && Number.isFinite(value) ? value : undefined;
}

export function NumberField({ label, otherwise, ...rest }: FieldProps): ReactNode {
  return (
    <Labelled label={label}>
      <QuantityInput
        {...rest}
        placeholder={otherwise}
        format={(value) => String(Number(value.toPrecision(9)))}
        parse={parseNumber}
        example="2.5"
      />
    </Labelled>
  );
}

export function HertzField({
  label,
  otherwise,
  parse = parseHertz,
  ...rest
}: FieldProps & { parse?: (text: string) => number | undefined }): ReactNode {
  return (
    <Labelled label={label}>
      <QuantityInput {...rest} placeholder={otherwise} format={formatHertz} parse={parse} example="12.5 kHz" />
    </Labelled>
  );
}

/** The figures that a mask or a formula takes. */
export function InputFields({
  inputs,
  values,
  onChange,
}: {
  inputs: readonly Input[];
  values: Record<string, number>;
  onChange: (values: Record<string, number>) => void;
}): ReactNode {
  return inputs.map(({ key, label, unit, initial }) => (
    <NumberField
      key={key}
      label={unit ? `${label} (${unit})` : label}
      value={values[key] ?? initial}
      otherwise=""
      onChange={(value = initial) => onChange({ ...values, [key]: value })}
    />
  ));
}

/** The options of a long list, under their groups. */
export function GroupedOptions({
  items,
}: {
  items: readonly { id: string; title: string; group: string }[];
}): ReactNode {
  return [...new Set(items.map(({ group }) => group))].map((label) => (
    <optgroup key={label} label={label}>
      {items
        .filter(({ group }) => group === label)
        .map(({ id, title }) => (
          <option key={id} value={id}>
            {title}
          </option>
        ))}
    </optgroup>
  ));
}
