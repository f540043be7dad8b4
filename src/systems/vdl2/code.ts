import { hexOfBits } from '../../coding/bits';
import { d8pskReceiver } from '../common/vdl/d8psk-receiver';
import { HDLC_LINES, hexLog } from '../common/vdl/hex-log';
import type { SystemCode } from '../system-code';
import {
  ADDRESS_OCTETS,
  AIRCRAFT,
  endsAddressesRightly,
  GROUND_STATION,
  LEAST_FRAME_OCTETS,
  readAddress,
} from './avlc';
import { createDissector } from './dissect/dissector';
import { modulate } from './modulator';
import { MODE_2_BURST } from './radio/burst';
import { Vdl2Summarizer } from './summary';

/** Other links have the same check sequence, but seldom such an address field. */
function looksLikeAvlc(octets: Uint8Array): boolean {
  const types = [0, ADDRESS_OCTETS].map((at) => readAddress(octets, at).type);
  return endsAddressesRightly(octets) && types.includes(AIRCRAFT) && types.some((type) => type >= GROUND_STATION);
}

export const code: SystemCode<string | undefined> = {
  receivers: { d8psk: (context) => d8pskReceiver(context, MODE_2_BURST) },
  modulators: { d8psk: modulate },
  createDissector,
  createSummarizer: () => new Vdl2Summarizer(),
  raw: (frame) => hexOfBits(frame.bits),
  logFormats: [
    hexLog({ label: 'AVLC frames in hex', leastOctets: LEAST_FRAME_OCTETS, isOwn: looksLikeAvlc, ...HDLC_LINES }),
    hexLog({ label: 'any frames in hex', leastOctets: LEAST_FRAME_OCTETS, ...HDLC_LINES }),
  ],
};
