import { hexOfBits } from '../coding/bits';
import { field, type Dissection } from './field';
import type { Frame } from './frame';

const RAW_INFO = {
  key: 'data',
  label: 'Bits',
  meaning: 'The frame as it was received.',
  clause: 'No standard applies',
};

/** For a frame that cannot be read: its bits, and why. */
export function rawDissection(frame: Frame, why: string): Dissection {
  const whole = { start: 0, width: frame.bits.length };
  return {
    sender: '',
    summary: why,
    tone: 'muted',
    fields: [field(RAW_INFO, hexOfBits(frame.bits), whole, { warning: why })],
  };
}
