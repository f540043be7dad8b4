import { hexOfBits } from '../../coding/bits';
import { field, type Dissection } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { rawDissection } from '../../frame/raw-dissection';
import { counted } from '../../frame/units';
import { BurstSummarizer } from '../common/vdl/burst-summary';
import { FCS_OCTETS } from '../common/vdl/hdlc-frames';
import { HDLC_LINES, hexLog } from '../common/vdl/hex-log';
import { describer, fcsField, hexField, octetRange } from '../common/vdl/octet-fields';
import type { SystemCode } from '../system-code';
import { LEAST_FRAME_OCTETS } from './air';
import { modulate } from './modulator';
import { createReceiver } from './receiver';

const describe = describer('ICAO Annex 10 vol. III, VDL Mode 4');
const LENGTH = describe('length', 'Length', 'Without the check sequence.', 'octets');
const DATA = describe('data', 'Content', 'Its fields are in the Manual on VDL Mode 4, and are not read here.');

function dissect(frame: Frame): Dissection {
  const { bits } = frame;
  if (bits.length % 8 !== 0 || bits.length < 8 * LEAST_FRAME_OCTETS) return rawDissection(frame, 'Not a whole frame');
  const length = bits.length / 8 - FCS_OCTETS;
  return {
    sender: '',
    summary: `${counted(length, 'octet')}, not read`,
    fields: [field(LENGTH, length, octetRange(0, length)), hexField(DATA, bits, 0, length), fcsField(bits)],
  };
}

export const code: SystemCode = {
  receivers: { gfsk: createReceiver },
  modulators: { gfsk: modulate },
  createDissector: () => ({ dissect }),
  createSummarizer: () => new BurstSummarizer(),
  raw: (frame) => hexOfBits(frame.bits),
  logFormats: [hexLog({ label: 'frames in hex', leastOctets: LEAST_FRAME_OCTETS, ...HDLC_LINES })],
};
