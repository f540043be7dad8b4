import { hexOfBits } from '../../coding/bits';
import { field, group, NO_BITS, valuesOf, type Dissection, type Field } from '../../frame/field';
import { isVerified, type Frame } from '../../frame/frame';
import { counted } from '../../frame/units';
import { heading } from '../ais/messages/cursor';
import type { Dissector } from '../system-code';
import { burstFields, describeLink } from './link-fields';
import { CRC_BITS, findLink, isDecoded } from './link/links';
import { readBoard } from './messages/board';
import { digestOf, senderOf } from './messages/digest';
import { readPacket } from './messages/packet';
import { clauseOf, moved, TEXT, textOf } from './messages/rows';
import { Reassembly, type Joined, type JoinedFile } from './reassembly';

const UNREAD = heading(
  clauseOf('Annex 2 § 1.2.5'),
  'data',
  'Bits',
  'The decoder’s best guess, which is not read further.',
);
const FILE_CLAUSE = clauseOf('Annex 4 § 4.30 and Annex 5 § 3.10.7');
const FILES = heading(FILE_CLAUSE, 'files', 'Files', 'What this packet completes, joined from its fragments.');
const FILE = heading(FILE_CLAUSE, '', 'File', 'The summary offers it for saving.');
const FILE_ID = heading(FILE_CLAUSE, 'id', 'ID', 'The sequential ID of its segments, or else its session.');
const FILE_SIZE = { ...heading(FILE_CLAUSE, 'size', 'Size', 'Without segment headers.'), unit: 'bytes' };
const BOARD = heading(clauseOf('Table 41'), 'board', 'Bulletin board', 'The board that this packet completes.');

export function rawOf({ bits }: Frame): string {
  return hexOfBits(bits, 0, Math.max(0, bits.length - CRC_BITS));
}

function fileRecord({ id, bytes }: JoinedFile): Field {
  const text = textOf(bytes);
  const fields = [field(FILE_ID, id, NO_BITS), field(FILE_SIZE, bytes.length, NO_BITS)];
  if (text !== undefined) fields.push(field(TEXT, text, NO_BITS));
  return group('record', FILE, fields, { text: counted(bytes.length, 'byte') });
}

function dissect(frame: Frame, joined: Joined | undefined): Dissection {
  const link = findLink(frame.tags?.link);
  const unread =
    frame.bits.length > 0 ? [field(UNREAD, hexOfBits(frame.bits), { start: 0, width: frame.bits.length })] : [];
  if (!link) return { sender: '', summary: 'Unknown link', fields: unread, tone: 'muted' };
  const burst = burstFields(frame, link);
  if (!isVerified(frame) || !isDecoded(link)) {
    const outcome = isDecoded(link) ? 'failed its CRC' : 'partial, not decoded';
    const quality = frame.tags?.evm === undefined ? '' : `, EVM ${frame.tags.evm} %`;
    return {
      sender: '',
      summary: `Link ${link.id} (${describeLink(link)}): ${outcome}${quality}`,
      fields: [burst, ...unread],
      tone: 'muted',
    };
  }

  const { messages, fields } = readPacket(frame.bits, link);
  const digests = messages.map(digestOf);
  const { files = [], boards = [] } = joined ?? {};
  if (files.length > 0) fields.push(group('list', FILES, files.map(fileRecord)));
  for (const { bytes } of files) digests.push(`completes a file of ${counted(bytes.length, 'byte')}`);
  for (const board of boards) {
    fields.push(moved(group('record', BOARD, readBoard(board))));
    digests.push('completes the board');
  }
  const sender = messages.map(({ children }) => senderOf(link, valuesOf(children))).find(Boolean) ?? '';
  return { sender, summary: `Link ${link.id} · ${digests.join('; ') || 'Only padding'}`, fields: [burst, ...fields] };
}

/** What a frame carries over from earlier ones is the files and boards that it completes. */
export function createDissector(): Dissector<Joined | undefined> {
  const reassembly = new Reassembly();
  return {
    follow(frame) {
      const link = findLink(frame.tags?.link);
      if (!link || link.service === 'asm' || !isVerified(frame)) return undefined;
      const joined: Joined = { files: [], boards: [] };
      for (const { children, start, width } of readPacket(frame.bits, link).messages) {
        reassembly.add(
          link,
          valuesOf(children),
          frame.timeS ?? 0,
          start + width >= frame.bits.length - CRC_BITS,
          joined,
        );
      }
      return joined.files.length + joined.boards.length > 0 ? joined : undefined;
    },
    dissect,
  };
}
