import { hexOfBits, unpackBits, type Bits } from '../../coding/bits';
import { GOLAY_BITS } from '../../coding/golay';
import type { Check } from '../../frame/frame';
import { BurstSummarizer } from '../common/vdl/burst-summary';
import { d8pskReceiver } from '../common/vdl/d8psk-receiver';
import { hexLog } from '../common/vdl/hex-log';
import type { SystemCode } from '../system-code';
import { MODE_3_BURST } from './burst';
import { dataOrderOf, DOWNLINK_WORDS, GOLAY, golayCountOf, golayWordAt, VOICE_OR_DATA_BITS } from './codes';
import { dissect, isBurstLength } from './dissector';
import { modulate } from './modulator';

function checkOf(bits: Bits): Check | undefined {
  if (!isBurstLength(bits.length)) return undefined;
  const values = unpackBits(bits);
  for (let index = 0; index < golayCountOf(bits.length); index++) {
    if (GOLAY.errorsOf(golayWordAt(values, index)) !== 0) return 'failed';
  }
  return bits.length === VOICE_OR_DATA_BITS && !dataOrderOf(values) ? 'none' : 'ok';
}

export const code: SystemCode = {
  receivers: { d8psk: (context) => d8pskReceiver(context, MODE_3_BURST) },
  modulators: { d8psk: modulate },
  createDissector: () => ({ dissect }),
  createSummarizer: () => new BurstSummarizer(({ burst }) => burst),
  raw: (frame) => hexOfBits(frame.bits),
  logFormats: [hexLog({ label: 'bursts in hex', leastOctets: (DOWNLINK_WORDS * GOLAY_BITS) / 8, checkOf })],
};
