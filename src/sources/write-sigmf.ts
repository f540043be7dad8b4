/** The parts of a SigMF archive: a tar with the metadata first, so that a cut copy still opens. */
import type { SampleKind } from './description';
import type { WritableType } from './write-samples';

const BLOCK_BYTES = 512;
const DATATYPES: Record<WritableType, string> = { u8: 'u8', s8: 'i8', s16: 'i16_le', f32: 'f32_le' };

export interface SigmfFacts {
  kind: SampleKind;
  type: WritableType;
  sampleRateHz: number;
  captures: { startSample: number; centerHz?: number; utcMs?: number }[];
  annotations: {
    startSample: number;
    sampleCount: number;
    lowHz: number;
    highHz: number;
    label: string;
    comment: string;
  }[];
}

function metadataOf({ kind, type, sampleRateHz, captures, annotations }: SigmfFacts): object {
  return {
    global: {
      'core:version': '1.2.0',
      'core:datatype': `${kind === 'iq' ? 'c' : 'r'}${DATATYPES[type]}`,
      'core:sample_rate': sampleRateHz,
      'core:recorder': 'Baudscope',
    },
    captures: captures.map(({ startSample, centerHz, utcMs }) => ({
      'core:sample_start': startSample,
      'core:frequency': centerHz,
      'core:datetime': utcMs === undefined ? undefined : new Date(utcMs).toISOString(),
    })),
    annotations: annotations
      .toSorted((a, b) => a.startSample - b.startSample)
      .map(({ startSample, sampleCount, lowHz, highHz, label, comment }) => ({
        'core:sample_start': startSample,
        'core:sample_count': sampleCount,
        'core:freq_lower_edge': lowHz,
        'core:freq_upper_edge': highHz,
        'core:label': label,
        'core:comment': comment,
        'core:generator': 'Baudscope',
      })),
  };
}

/** A ustar header (POSIX.1-2001). Sizes of 8 GiB and more are in GNU's binary form. */
function tarHeader(path: string, size: number): Uint8Array {
  const header = new Uint8Array(BLOCK_BYTES);
  const put = (at: number, text: string): void => header.set(new TextEncoder().encode(text), at);
  const octal = (value: number, digits: number): string => value.toString(8).padStart(digits, '0');
  put(0, path);
  put(
    100,
    [
      '0000644',
      '0000000',
      '0000000',
      octal(size % 8 ** 11, 11),
      octal(Math.floor(Date.now() / 1000), 11),
      '        0',
    ].join('\0'),
  );
  put(257, 'ustar\x0000');
  if (size >= 8 ** 11) {
    header.set([0x80, 0, 0, 0], 124);
    new DataView(header.buffer).setBigUint64(128, BigInt(size));
  }
  put(
    148,
    `${octal(
      header.reduce((sum, byte) => sum + byte),
      6,
    )}\0`,
  );
  return header;
}

/** All that comes before the samples. With `metadataBytes`, its length is fixed, so that it can be written again. */
export function sigmfHead(
  name: string,
  facts: SigmfFacts,
  dataBytes: number,
  metadataBytes = 0,
): Uint8Array<ArrayBuffer> {
  const stem = name.replace(/[^\w.-]+/g, '_').slice(0, 40);
  const json = new TextEncoder().encode(JSON.stringify(metadataOf(facts), undefined, metadataBytes ? 0 : 1));
  const paddedBytes = BLOCK_BYTES * Math.ceil(Math.max(json.length, metadataBytes) / BLOCK_BYTES);
  const head = new Uint8Array(2 * BLOCK_BYTES + paddedBytes).fill(0x20);
  head.set(tarHeader(`${stem}/${stem}.sigmf-meta`, paddedBytes));
  head.set(json, BLOCK_BYTES);
  head.set(tarHeader(`${stem}/${stem}.sigmf-data`, dataBytes), BLOCK_BYTES + paddedBytes);
  return head;
}

export function sigmfTail(dataBytes: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(2 * BLOCK_BYTES + ((BLOCK_BYTES - (dataBytes % BLOCK_BYTES)) % BLOCK_BYTES));
}
