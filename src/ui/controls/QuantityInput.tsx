import { useState, type ReactNode } from 'react';
import { notify } from '../state/notices';

interface QuantityInputProps {
  value: number | undefined;
  format: (value: number) => string;
  parse: (text: string) => number | undefined;
  example: string;
  /** Undefined when the box was emptied. */
  onChange: (value: number | undefined) => void;
  placeholder?: string;
  className?: string;
}

/** A number with a unit. It changes on Enter or on leaving, and Escape takes back what was typed. */
export function QuantityInput({
  value,
  format,
  parse,
  example,
  onChange,
  placeholder = 'unknown',
  className = 'quantity',
}: QuantityInputProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const shown = value === undefined ? '' : format(value);
  const commit = (): void => {
    setDraft(undefined);
    if (draft === undefined || draft === shown) return;
    const parsed = parse(draft);
    if (parsed !== undefined || draft.trim() === '') onChange(parsed);
    else notify('error', `"${draft}" cannot be read. Write it like ${example}.`);
  };
  return (
    <input
      className={className}
      value={draft ?? shown}
      placeholder={placeholder}
      spellCheck={false}
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setDraft(undefined))}
    />
  );
}
