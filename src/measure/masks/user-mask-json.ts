import { faultAt, type MaskFile, offsetUnitAt, quoted, referenceAt, type WrittenPoint } from './user-mask-file';

/** A JSON value that remembers its line, which JSON.parse tells neither for a value nor, everywhere, for a fault. */
interface Located {
  line: number;
  value: string | number | boolean | null | Located[] | Map<string, Located>;
}

const TOKEN = /"(?:[^"\\\n]|\\.)*"|[{}[\],:\n]|[^\s{}[\],:]+/g;
const DEEPEST_NESTING = 16;
const KEYS = ['title', 'reference', 'referenceBandwidthHz', 'offsetUnit', 'points', 'comment'];

function parseLocated(text: string): Located {
  let line = 1;
  const tokens: { text: string; line: number }[] = [];
  for (const [token] of text.matchAll(TOKEN))
    if (token === '\n') line++;
    else tokens.push({ text: token, line });
  let at = 0;
  const unexpected = (wanted: string): Error =>
    at < tokens.length
      ? faultAt(tokens[at].line, `expected ${wanted}, found ${quoted(tokens[at].text)}`)
      : faultAt(tokens[at - 1].line, `expected ${wanted}, but the file ends`);
  const take = (mark: string): boolean => tokens[at]?.text === mark && ++at > 0;

  /** A comma may follow the last item, as people leave one. */
  function items(close: string, read: () => void): void {
    while (!take(close)) {
      read();
      if (!take(',') && tokens[at]?.text !== close) throw unexpected(`a comma or ${close}`);
    }
  }

  function next(depth: number): Located {
    if (at === tokens.length || depth > DEEPEST_NESTING) throw unexpected('a value');
    const { line, text } = tokens[at];
    if (take('[')) {
      const value: Located[] = [];
      items(']', () => value.push(next(depth + 1)));
      return { line, value };
    }
    if (take('{')) {
      const value = new Map<string, Located>();
      items('}', () => {
        if (!tokens[at]?.text.startsWith('"')) throw unexpected('a key in double quotes');
        const key = next(depth + 1);
        const name = key.value as string;
        if (value.has(name)) throw faultAt(key.line, `${quoted(name)} is given twice`);
        if (!take(':')) throw unexpected('a colon');
        value.set(name, next(depth + 1));
      });
      return { line, value };
    }
    try {
      const value = JSON.parse(text) as Located['value'];
      at++;
      return { line, value };
    } catch {
      throw unexpected('a value');
    }
  }

  const root = next(0);
  if (at < tokens.length) throw unexpected('the end of the file');
  return root;
}

function numberOf({ line, value }: Located, what: string): number {
  if (typeof value !== 'number' || !Number.isFinite(value))
    throw faultAt(line, `${what} must be a number, with no quotes`);
  return value;
}

function textOf({ line, value }: Located, what: string): string {
  if (typeof value !== 'string') throw faultAt(line, `${what} must be text in double quotes`);
  return value.trim();
}

function pointOf({ line, value }: Located): WrittenPoint {
  const pair = value instanceof Map ? [value.get('offset'), value.get('level')] : Array.isArray(value) ? value : [];
  const [offset, level] = pair;
  if (!offset || !level || pair.length > 2)
    throw faultAt(line, 'a point is [offset, level] or {"offset": …, "level": …}');
  return { offset: numberOf(offset, 'an offset'), level: numberOf(level, 'a level'), line };
}

export function readJsonMask(text: string): MaskFile {
  const root = parseLocated(text);
  const members = root.value instanceof Map ? root.value : new Map([['points', root]]);
  const file: MaskFile = { points: [] };
  for (const [key, member] of members) {
    const { line, value } = member;
    // A misspelt key would otherwise leave its default in force, unseen.
    if (!KEYS.includes(key)) throw faultAt(line, `${quoted(key)} is not one of ${KEYS.join(', ')}`);
    if (key === 'title') file.title = textOf(member, key).replace(/\p{C}/gu, ' ');
    if (key === 'reference') file.reference = referenceAt(line, textOf(member, key));
    if (key === 'offsetUnit') file.offsetUnit = offsetUnitAt(line, textOf(member, key));
    if (key === 'referenceBandwidthHz') {
      file.referenceBandwidthHz = numberOf(member, key);
      if (file.referenceBandwidthHz <= 0) throw faultAt(line, `${key} must be above 0`);
    }
    if (key === 'points') {
      if (!Array.isArray(value)) throw faultAt(line, 'points must be a list');
      file.points = value.map(pointOf);
    }
  }
  return file;
}
