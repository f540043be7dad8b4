/** The `auxi` chunk: binary from SpectraVue, HDSDR, SDRuno and SDRangel; UTF-16 XML from SDR Console. */
import { viewOf } from '../byte-source';

export interface Auxi {
  centerHz?: number;
  startUtcMs?: number;
}

function readXml(body: Uint8Array): Auxi {
  const xml = new TextDecoder('utf-16le').decode(body);
  const attribute = (name: string): number => Number(new RegExp(`\\b${name}="([\\d.]{1,15})"`).exec(xml)?.[1]);
  return {
    centerHz: attribute('RadioCenterFreq') || undefined,
    startUtcMs: 1000 * attribute('UTCSeconds') || undefined,
  };
}

function readBinary(body: Uint8Array): Auxi {
  const view = viewOf(body);
  const [year, month, , day, hour, minute, second, ms] = Array.from({ length: 8 }, (_, n) =>
    view.getUint16(2 * n, true),
  );
  const isDate = year >= 1990 && year < 2200 && month >= 1 && month <= 12;
  return {
    centerHz: view.getUint32(32, true) || undefined,
    startUtcMs: isDate ? Date.UTC(year, month - 1, day, hour, minute, second, ms) : undefined,
  };
}

export function readAuxi(body: Uint8Array | undefined): Auxi {
  if (!body || body.length < 36) return {};
  const isXml = (body[0] === 0x3c && body[1] === 0) || (body[0] === 0xff && body[1] === 0xfe);
  return isXml ? readXml(body) : readBinary(body);
}
