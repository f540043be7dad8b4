import type { FieldValue, FieldValues } from '../../frame/field';
import { parseHertz } from '../../frame/units';
import type { Expression, Operator, Token } from './parse';
import { FRAME_KEYS, type Subject } from './subject';

export type Predicate = (subject: Subject) => boolean;
type Scalar = string | number | boolean | null;
type Test = (value: Scalar) => boolean;

const DECIMAL = /^[-+]?\d+(\.\d+)?$/;

/** Whether any value under `path` passes. Keys may have dots of their own ("item.title"), and lists are searched. */
function anyAt(value: FieldValue | undefined, path: string, test: Test): boolean {
  if (value === undefined) return false;
  if (value === null || typeof value !== 'object') return path === '' && test(value);
  if (Array.isArray(value) || path === '')
    return Object.values<FieldValue>(value as FieldValues).some((item) => anyAt(item, path, test));
  const record = value as FieldValues;
  if (Object.hasOwn(record, path)) return anyAt(record[path], '', test);
  const dot = path.indexOf('.');
  return (
    dot > 0 && Object.hasOwn(record, path.slice(0, dot)) && anyAt(record[path.slice(0, dot)], path.slice(dot + 1), test)
  );
}

function textTest(text: string): Test {
  const pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  return (value) => value !== null && typeof value !== 'boolean' && pattern.test(String(value));
}

function comparisonTest(operator: Exclude<Operator, '!='>, { text, kind }: Token): Test {
  if (operator === '~') return textTest(text);
  if (text === 'null' && kind === 'word') return (value) => value === null;
  const wanted = text.trim().toLowerCase();
  const number = parseHertz(text) ?? NaN;
  const exact = DECIMAL.test(text) ? Number(text) : number;
  /** Negative, zero or positive as the value is below, at or above the wanted one; NaN if they do not compare. */
  const order = (value: Scalar): number => {
    if (typeof value === 'number') return value - exact;
    if (value === null) return NaN;
    const own = String(value).trim().toLowerCase();
    // An MMSI is text, to keep its leading zeros, but compares as a number.
    if (DECIMAL.test(own) && DECIMAL.test(wanted)) return Number(own) - exact;
    return own === wanted ? 0 : own < wanted ? -1 : 1;
  };
  return {
    '==': (value: Scalar) => order(value) === 0,
    '<': (value: Scalar) => order(value) < 0,
    '<=': (value: Scalar) => order(value) <= 0,
    '>': (value: Scalar) => order(value) > 0,
    '>=': (value: Scalar) => order(value) >= 0,
  }[operator];
}

function compileComparison(key: string, operator: Operator, value: Token): Predicate {
  const ofFrame = FRAME_KEYS.get(key);
  const path = key.replace(/^fields\./, '');
  const textPath = `${path}Text`;
  const passes = (test: Test): Predicate =>
    ofFrame ? (subject) => anyAt(ofFrame(subject), '', test) : (subject) => anyAt(subject.values, path, test);
  const test = comparisonTest(operator === '!=' ? '==' : operator, value);
  const byValue = passes(test);
  // A coded value also answers to its name: status == moored.
  const mayBeName = !ofFrame && !DECIMAL.test(value.text) && ['==', '!=', '~'].includes(operator);
  const matches: Predicate = mayBeName
    ? (subject) => byValue(subject) || anyAt(subject.values, textPath, test)
    : byValue;
  if (operator !== '!=') return matches;
  const isPresent = passes(() => true);
  return (subject) => isPresent(subject) && !matches(subject);
}

export function compileFilter(expression: Expression): Predicate {
  switch (expression.kind) {
    case 'and':
    case 'or': {
      const parts = expression.parts.map(compileFilter);
      if (parts.length === 1) return parts[0];
      return expression.kind === 'and'
        ? (subject) => parts.every((part) => part(subject))
        : (subject) => parts.some((part) => part(subject));
    }
    case 'not': {
      const part = compileFilter(expression.part);
      return (subject) => !part(subject);
    }
    case 'compare':
      return compileComparison(expression.key.text, expression.operator, expression.value);
    case 'text': {
      const { text } = expression;
      const test = textTest(text);
      const inWords: Test = (value) => typeof value === 'string' && test(value);
      // A bare key asks for the frames that have something to say under it: `error`.
      const isSet: Test = (value) => value !== null && value !== false;
      return (subject) => {
        const { frame, note = '', dissection } = subject;
        const line = `${frame.system} ${frame.check} ${dissection.sender} ${dissection.summary} ${note}`;
        return test(line) || anyAt(subject.values, '', inWords) || (text !== '' && anyAt(subject.values, text, isSet));
      };
    }
  }
}
