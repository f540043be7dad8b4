import type { Frame } from '../../../frame/frame';
import { Recent } from '../bounded';
import { sublabelOf, type AcarsBlock } from './block';

/** ARINC 618 lets a message have 16 blocks. */
const MOST_BLOCKS = 16;
const MOST_OPEN_MESSAGES = 256;
/** Long enough for a few retries on HF, where a block may wait minutes for a slot. */
const LONGEST_GAP_S = 20 * 60;
/** Uplink block letters start again at A from here on. */
const FIRST_WRAPPING_LETTER = 'W';

interface OpenMessage {
  texts: string[];
  letter: string;
  timeS: number | undefined;
}

function follows(letter: string, before: string): boolean {
  if (letter.charCodeAt(0) === before.charCodeAt(0) + 1) return true;
  return letter.toUpperCase() === 'A' && before.toUpperCase() >= FIRST_WRAPPING_LETTER;
}

/** Joins the blocks of long messages, for a dissector's `follow`. Give it only blocks of frames that checked. */
export class AcarsJoiner {
  private readonly open = new Recent<string, OpenMessage>(MOST_OPEN_MESSAGES);

  /** The whole text, if the block ends a message of several blocks and none between was missed. */
  add(block: AcarsBlock, frame: Pick<Frame, 'timeS' | 'utcMs'> = {}): string | undefined {
    if (!block.checkHolds) return undefined;
    const { isDownlink, registration, label, messageNumber = '' } = block;
    const key = `${isDownlink} ${registration} ${label} ${messageNumber.slice(0, -1)}`;
    const letter = isDownlink ? messageNumber.slice(-1) : block.blockId;
    const timeS = frame.timeS ?? (frame.utcMs === undefined ? undefined : frame.utcMs / 1000);
    let before = this.open.get(key);
    if (before?.timeS !== undefined && timeS !== undefined && timeS - before.timeS > LONGEST_GAP_S) before = undefined;
    // A block is sent again until it is acknowledged.
    if (before?.letter === letter && block.more) return undefined;
    this.open.delete(key);

    let texts: string[];
    if (before && follows(letter, before.letter)) {
      if (before.texts.length === 0 || before.texts.length >= MOST_BLOCKS) texts = [];
      else texts = [...before.texts, block.text.slice(sublabelOf(block)?.length)];
    } else {
      // Only a downlink says which block is its first. No texts mark a message that has lost one.
      texts = (isDownlink ? letter === 'A' : !before) ? [block.text] : [];
    }
    if (!block.more) return texts.length > 1 ? texts.join('') : undefined;
    this.open.set(key, { texts, letter, timeS });
    return undefined;
  }
}
