/** A ground uplink as fields. */
import { hexOfBits, type Bits } from '../../coding/bits';
import { field, group, NO_BITS, type Field } from '../../frame/field';
import { readLayout } from '../../frame/layout';
import { infosOf } from '../common/field-info';
import { readDlac, type TextRecord } from './dlac';
import { readNotices, type Completed } from './notices';
import {
  FIS_B_CLAUSE,
  FRAME_HEADER,
  hasRecords,
  informationFrames,
  PRODUCT_NAMES,
  TEXT_PRODUCT,
  UPLINK_HEADER,
  type InformationFrame,
} from './uplink-layouts';

const info = infosOf(FIS_B_CLAUSE);
const FRAMES = info('frames', 'Information frames', 'Each holds one product, or a part of one.');
const FRAME = info('frame', 'Frame', 'One information frame.');
const REPORTS = info('reports', 'Reports', 'The texts that this frame holds or completes.');
const REPORT = info('report', 'Report', 'Its kind, its place and its time, and then the text.');
const DATA = info('data', 'Data', 'A picture, an overlay, a segment, or something whose layout is not read.');

function textsOf(bits: Bits, { product, end }: InformationFrame): TextRecord[] | undefined {
  if (!product || product.segment) return undefined;
  if (product.id === TEXT_PRODUCT) return readDlac(bits, product.dataAt, end);
  return hasRecords(product.id) ? readNotices(bits, product.dataAt, end) : undefined;
}

/** "METAR KSFO". A notice's first words say less than its product's name. */
export function titleOf(product: number, text: string | undefined): string {
  const name = PRODUCT_NAMES[product] ?? `Product ${product}`;
  return product === TEXT_PRODUCT && text ? text.trim().split(/\s+/, 2).join(' ') : name;
}

function frameField(bits: Bits, frame: InformationFrame, completed: Completed): Field {
  const { start, end, product, isCut } = frame;
  const fields = readLayout(bits, start, FRAME_HEADER);
  const name = fields.at(-1)?.text ?? 'Reserved';
  if (product) fields.push(...readLayout(bits, start + FRAME_HEADER.width, product.header));
  const own = textsOf(bits, frame);
  const dataAt = product?.dataAt ?? start + FRAME_HEADER.width;
  if (!own && end > dataAt)
    fields.push(field(DATA, hexOfBits(bits, dataAt, end - dataAt), { start: dataAt, width: end - dataAt }));
  const texts = own ?? completed?.[start]?.map((text) => ({ text, ...NO_BITS })) ?? [];
  if (texts.length > 0)
    fields.push(
      group(
        'list',
        REPORTS,
        texts.map((record) => field(REPORT, record.text, record)),
      ),
    );
  const warning = isCut ? 'Its length runs past the end of the uplink.' : undefined;
  return group('record', FRAME, fields, { text: product ? titleOf(product.id, texts.at(0)?.text) : name, warning });
}

export function uplinkFields(bits: Bits, completed: Completed): { fields: Field[]; contents: string[] } {
  const frames = informationFrames(bits).map((frame) => frameField(bits, frame, completed));
  return {
    fields: [...readLayout(bits, 0, UPLINK_HEADER), group('list', FRAMES, frames)],
    contents: [...new Set(frames.map(({ text }) => text ?? ''))],
  };
}
