import { bitsOfLine } from '../common/bit-line';
import type { LogFormat } from '../system-code';
import { Framer } from './framer';
import { SYMBOL_BITS } from './message';

/** One station's symbols as the characters 0 and 1: seven to a group, lowest first, from the first character on. */
export const BIT_LOG: LogFormat = {
  label: 'Eurofix bit string',
  ambiguous: true,
  createReader(emit) {
    const framer = new Framer(({ content, isMirrored }) =>
      emit({ tags: isMirrored ? { mirrored: 1 } : undefined, ...content }),
    );
    let symbol = 0;
    let bitCount = 0;
    return {
      read(line) {
        const bits = bitsOfLine(line);
        if (!bits) return 'foreign';
        for (const bit of bits) {
          symbol = (symbol >> 1) | (bit << (SYMBOL_BITS - 1));
          if (++bitCount % SYMBOL_BITS === 0) framer.push(symbol, 1);
        }
        return 'taken';
      },
    };
  },
};
