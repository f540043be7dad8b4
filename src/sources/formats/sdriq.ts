/** SDRangel's .sdriq: a 32-byte header, then samples. */
import { CRC_32 } from '../../coding/crc';
import { sliceSource, viewOf, type ByteSource } from '../byte-source';
import { pcmContainer, type Container } from '../container';
import { known } from '../description';
import { InputError } from '../input-error';

const HEADER_BYTES = 32;
/** Before version 6.16.2 the start was in seconds. As milliseconds, anything less is before 1973. */
const LEAST_MILLISECONDS = 1e11;

export function hasSdriqHeader(head: Uint8Array): boolean {
  return head.length >= HEADER_BYTES && CRC_32.ofBytes(head, 0, 28) === viewOf(head).getUint32(28, true);
}

export function openSdriq(source: ByteSource, head: Uint8Array): Container {
  if (head.length < HEADER_BYTES)
    throw new InputError('The .sdriq file is cut short inside its header, before any data.');
  const view = viewOf(head);
  const sampleBits = view.getUint32(20, true);
  if (sampleBits !== 16 && sampleBits !== 24) {
    throw new InputError(`The .sdriq header is damaged: it claims samples of ${sampleBits} bits, not 16 or 24.`);
  }
  const start = Number(view.getBigUint64(12, true));
  return pcmContainer(
    sliceSource(source, HEADER_BYTES, Infinity),
    { type: sampleBits === 16 ? 's16' : 's24in32' },
    {
      format: `SDRangel, ${sampleBits}-bit`,
      channelCount: 2,
      kind: known('iq', 'header'),
      sampleRateHz: known(view.getUint32(0, true), 'header'),
      centerHz: known(Number(view.getBigUint64(4, true)) || undefined, 'header'),
      startUtcMs: known((start < LEAST_MILLISECONDS ? 1000 * start : start) || undefined, 'header'),
      warnings: hasSdriqHeader(head) ? [] : ["The header's checksum is missing or wrong: check the rate and centre."],
    },
  );
}
