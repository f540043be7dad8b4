/** Lines of decimal symbols, one call each, as other decoders log them after combining the copies. -1 is a lost one. */
import type { Frame } from '../../frame/frame';
import type { LogFormat } from '../system-code';
import { storeLogged } from './call-frame';
import { EOS_SYMBOLS, EXPANSION_SPECIFIERS, FORMATS, LOST, SYMBOL_COUNT, WORD_BITS, xorOf } from './symbols';
import { TRAILING_PAIRS } from './weave';

const STARTS_WITH_SYMBOLS = /^[[("]?\s*(?:1[0-2]\d|-1)[\s,;"]+(?:\d|-1)/;
/** Far more than a call and its expansion can hold. */
const MOST_SYMBOLS = 200;

/** The length up to the ECC, if there is an EOS. Symbol 122 may also be a telecommand, so a right ECC decides. */
function lengthOf(symbols: readonly number[], firstChecked: number): number | undefined {
  const ends = symbols.flatMap((symbol, at) => (EOS_SYMBOLS.includes(symbol) ? [at + 2] : []));
  // An ECC that equals an EOS symbol would pass, at the next EOS, for a call that is one symbol longer.
  return (
    ends.slice(0, 2).find((end) => end <= symbols.length && xorOf(symbols.slice(firstChecked, end)) === 0) ?? ends[0]
  );
}

function expansionIn(rest: readonly number[]): number[] | undefined {
  const start = rest.slice(0, TRAILING_PAIRS + 1).findIndex((symbol) => EXPANSION_SPECIFIERS.includes(symbol));
  return start < 0 ? undefined : rest.slice(start, start + (lengthOf(rest.slice(start), 0) ?? rest.length));
}

function frameOf(format: number, content: readonly number[]): Omit<Frame, 'system'> {
  const symbols = [format, format, ...content];
  const length = lengthOf(symbols, 1);
  if (length === undefined) return { ...storeLogged({ call: symbols }, 'symbols'), check: 'failed' };
  const call = Array.from({ length }, (_, at) => symbols[at] ?? LOST);
  const lostAt = call.indexOf(LOST);
  // The ECC can give back one symbol. It cannot give back itself: nothing would have checked the call.
  const restores = lostAt >= 0 && lostAt === call.lastIndexOf(LOST) && lostAt < length - 1;
  if (restores) call[lostAt] = xorOf(call.slice(1).filter((symbol) => symbol !== LOST));
  const expansion = expansionIn(symbols.slice(length));
  const expands = expansion !== undefined && xorOf(expansion) === 0;
  const stored = storeLogged({ call, expansion: expands ? expansion : undefined }, 'symbols');
  if (expansion && !expands) stored.tags = { ...stored.tags, expansionLost: 1 };
  if (!restores) return { ...stored, check: xorOf(call.slice(1)) === 0 ? 'ok' : 'failed' };
  const correctedBits = Array.from({ length: WORD_BITS }, (_, bit) => lostAt * WORD_BITS + bit);
  return { ...stored, check: 'corrected', correctedBits };
}

export const symbolLog: LogFormat = {
  label: 'DSC symbols in decimal',
  ambiguous: true,
  createReader: (emit) => ({
    read(line) {
      if (!STARTS_WITH_SYMBOLS.test(line)) return 'foreign';
      const words = line.split(/[\s,;"[\]()]+/).filter((word) => word !== '');
      const symbols = words.map((word) => (/^(?:\d{1,3}|-1)$/.test(word) ? Number(word) : SYMBOL_COUNT));
      const format = symbols[0] === LOST ? symbols[1] : symbols[0];
      if (!FORMATS.includes(format)) return 'damaged';
      if (symbols.length > MOST_SYMBOLS || symbols.some((symbol) => symbol >= SYMBOL_COUNT)) return 'damaged';
      // Some logs give the format specifier once.
      emit(frameOf(format, symbols.slice(symbols[1] === format || symbols[1] === LOST ? 2 : 1)));
      return 'taken';
    },
  }),
};
