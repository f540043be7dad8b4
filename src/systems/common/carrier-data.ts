/** What the systems that send blocks in the phase of an AM carrier share: their frames and their bit log. */
import { packBits } from '../../coding/bits';
import { BlockSync, type BlockFormat, type BlockGroup } from '../../coding/block-sync';
import type { PhaseKeying } from '../../dsp/carrier-phase';
import type { Frame } from '../../frame/frame';
import type { LogFormat } from '../system-code';
import { bitsOfLine } from './bit-line';

export interface CarrierData extends PhaseKeying, BlockFormat {
  /** Whether the blocks of a whole group belong together. */
  agrees?(bits: readonly number[]): boolean;
}

export function contentOf(format: CarrierData, group: BlockGroup): Omit<Frame, 'system'> {
  const { bits, isLost, correctedBits, isInverted } = group;
  const { blockBits } = format.code;
  const isWhole = !isLost.includes(true);
  const hasFailed = isWhole ? format.agrees?.(bits) === false : !isLost.includes(false);
  const lostBits = isLost.flatMap((lost, block) => (lost ? { start: block * blockBits, width: blockBits } : []));
  return {
    bits: packBits(bits),
    check: hasFailed ? 'failed' : correctedBits.length > 0 ? 'corrected' : 'ok',
    correctedBits: correctedBits.length > 0 ? correctedBits : undefined,
    lostBits: isWhole || hasFailed ? undefined : lostBits,
    tags: isInverted ? { inverted: 1 } : undefined,
  };
}

/** The bits in the order sent, as the characters 0 and 1, in lines of any length. */
export function bitLog(label: string, format: CarrierData): LogFormat {
  return {
    label,
    ambiguous: true,
    createReader(emit) {
      const { bitRateHz } = format;
      const onGroup = (group: BlockGroup): void =>
        emit({ timeS: group.start / bitRateHz, durationS: group.bits.length / bitRateHz, ...contentOf(format, group) });
      const sync = new BlockSync(format, onGroup, true);
      return {
        read(line) {
          const bits = bitsOfLine(line);
          if (!bits) return 'foreign';
          for (const bit of bits) sync.push(2 * bit - 1);
          return 'taken';
        },
      };
    },
  };
}
