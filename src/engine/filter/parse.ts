/**
 * The filter language. Text with no comparison in it is plain words, all of which must occur.
 *
 *   any   = all { "or" all }
 *   all   = one { ["and"] one }
 *   one   = "not" one | "(" any ")" | key operator value | value
 */

export type Operator = '==' | '!=' | '<' | '<=' | '>' | '>=' | '~';

export interface Token {
  kind: 'word' | 'quoted' | 'operator' | 'and' | 'or' | 'not' | '(' | ')' | 'end';
  text: string;
  start: number;
  end: number;
}

export type Expression =
  | { kind: 'and' | 'or'; parts: Expression[] }
  | { kind: 'not'; part: Expression }
  | { kind: 'compare'; key: Token; operator: Operator; value: Token }
  | { kind: 'text'; text: string };

export interface FilterFault {
  message: string;
  start: number;
  end: number;
}

export class FilterError extends Error {
  readonly fault: FilterFault;

  constructor(message: string, { start, end }: Pick<Token, 'start' | 'end'>) {
    super(message);
    this.fault = { message, start, end };
  }
}

export const LONGEST_FILTER = 2000;
const DEEPEST_NESTING = 50;

const TOKEN =
  /\s*(?:("(?:[^"\\]|\\.)*"|'[^']*'|[“„][^”“]*[”“])|(==|!=|<=|>=|[=<>~])|(&&|\|\||[!()])|([^\s"'=<>~!()&|][^\s"=<>~!()&|]*))/y;
const SYMBOLS = new Map<string, Token['kind']>(
  Object.entries({
    '&&': 'and',
    and: 'and',
    '||': 'or',
    or: 'or',
    '!': 'not',
    not: 'not',
    '(': '(',
    ')': ')',
    contains: 'operator',
  } as const),
);

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; text.slice(at).trim() !== ''; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const found = TOKEN.exec(text);
    const start = text.length - text.slice(at).trimStart().length;
    if (!found) {
      const isQuote = `"'`.includes(text[start]);
      throw new FilterError(isQuote ? 'This quote is never closed.' : `"${text[start]}" has no meaning here.`, {
        start,
        end: start + 1,
      });
    }
    const [, quoted, operator, symbol, word] = found;
    const place = { start, end: TOKEN.lastIndex };
    if (quoted) tokens.push({ kind: 'quoted', text: quoted.slice(1, -1).replace(/\\(["\\])/g, '$1'), ...place });
    else if (operator) tokens.push({ kind: 'operator', text: operator, ...place });
    else tokens.push({ kind: SYMBOLS.get((symbol ?? word).toLowerCase()) ?? 'word', text: symbol ?? word, ...place });
  }
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }];
}

class Parser {
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Expression {
    const expression = this.any(0);
    if (this.next.kind !== 'end') throw new FilterError(`"${this.next.text}" is not expected here.`, this.next);
    return expression;
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private take(...kinds: Token['kind'][]): Token | undefined {
    return kinds.includes(this.next.kind) ? this.tokens[this.at++] : undefined;
  }

  private any(depth: number): Expression {
    const parts = [this.all(depth)];
    while (this.take('or')) parts.push(this.all(depth));
    return { kind: 'or', parts };
  }

  private all(depth: number): Expression {
    const parts = [this.one(depth)];
    while (this.take('and') ?? ['word', 'quoted', 'not', '('].includes(this.next.kind)) parts.push(this.one(depth));
    return { kind: 'and', parts };
  }

  private one(depth: number): Expression {
    if (depth > DEEPEST_NESTING) throw new FilterError(`Filters nest at most ${DEEPEST_NESTING} deep.`, this.next);
    if (this.take('not')) return { kind: 'not', part: this.one(depth + 1) };
    const bracket = this.take('(');
    if (bracket) {
      const inner = this.any(depth + 1);
      if (!this.take(')')) throw new FilterError('This bracket is never closed.', bracket);
      return inner;
    }
    const key = this.take('word', 'quoted');
    if (!key) throw new FilterError('A field or a word must come here.', this.next);
    const sign = this.take('operator');
    if (!sign) return { kind: 'text', text: key.text };
    const value = this.take('word', 'quoted');
    if (!value) throw new FilterError(`A value must follow "${sign.text}".`, this.next);
    const operator = sign.text === '=' ? '==' : sign.text.toLowerCase() === 'contains' ? '~' : (sign.text as Operator);
    return { kind: 'compare', key, operator, value };
  }
}

export function parseFilter(text: string): Expression {
  if (text.length > LONGEST_FILTER) {
    throw new FilterError(`A filter has at most ${LONGEST_FILTER} characters.`, {
      start: LONGEST_FILTER,
      end: text.length,
    });
  }
  if (/[=<>~]|\S\s+(contains|and|or)\s+\S|^\s*not\s+\S/.test(text)) return new Parser(tokenize(text)).whole();
  const words = text.match(/"[^"]+"|\S+/g) ?? [];
  return { kind: 'and', parts: words.map((word) => ({ kind: 'text', text: word.replace(/^"(.+)"$/, '$1') })) };
}

export function keysIn(expression: Expression): Token[] {
  if (expression.kind === 'compare') return [expression.key];
  if (expression.kind === 'not') return keysIn(expression.part);
  return expression.kind === 'text' ? [] : expression.parts.flatMap(keysIn);
}

/** A value as it must be written in a filter. */
export function literalOf(value: string | number | boolean | null): string {
  if (typeof value !== 'string') return String(value);
  return /^[\w.:+-]+$/.test(value) && !SYMBOLS.has(value.toLowerCase()) && value !== 'null'
    ? value
    : `"${value.replace(/["\\]/g, '\\$&')}"`;
}
