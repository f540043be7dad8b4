/** Where the layers of one LPDU lie. Places are in bits. */
import { bitsOfBytes, readUnsigned, type Bits } from '../../coding/bits';
import type { Layout } from '../../frame/layout';
import { readAcarsBlock, type AcarsBlock } from '../common/acars';
import { ADDRESS_FIELD, BARE_CONTENT, BARE_LPDU, CONTENT_TYPE, HFNPDU_MARK, LPDU_LAYOUTS, SOH } from './layouts';
import { FCS_OCTETS, type Lpdu } from './packet';

export interface Layers {
  type: number;
  /** Undefined for a type that is unknown, or too short for its layout. */
  layout?: Layout;
  address?: number;
  /** After the LPDU's own fields, and before its check. */
  bodyStart: number;
  end: number;
  /** The type of the HFNPDU in the body. */
  content?: number;
  acars?: AcarsBlock;
}

/** @param lpdu One whose check holds. */
export function layersOf(bits: Bits, octets: Uint8Array, lpdu: Lpdu): Layers {
  const type = octets[lpdu.start];
  const start = 8 * lpdu.start;
  const end = 8 * (lpdu.end - FCS_OCTETS);
  const layout = LPDU_LAYOUTS[type];
  if (!layout || start + layout.width > end) return { type, bodyStart: start + BARE_LPDU.width, end };
  const bodyStart = start + layout.width;
  const address = layout === BARE_LPDU ? undefined : readUnsigned(bits, start + BARE_LPDU.width, ADDRESS_FIELD.width);
  const body = octets.subarray(bodyStart / 8, end / 8);
  const content = body[0] === HFNPDU_MARK ? body.at(1) : undefined;
  const hasAcars = content === CONTENT_TYPE.enveloped && body[2] === SOH;
  const acars = hasAcars ? readAcarsBlock(bitsOfBytes(octets), bodyStart + BARE_CONTENT.width + 8, end) : undefined;
  return { type, layout, address, bodyStart, end, content, acars };
}
