import { PREAMBLE_SLOTS, PREAMBLE_UI } from '../../coding/aes3-subframe';
import { bitAt, hexOfBytes, toSigned } from '../../coding/bits';
import { field, NO_BITS, type Dissection, type Field, type FieldInfo } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { rawDissection } from '../../frame/raw-dissection';
import { counted } from '../../frame/units';
import { checkOfStatus, STATUS_BITS, statusFields, statusOfBits, statusSummary } from '../common/channel-status';
import { AUDIO_BITS, audioWordOf, bitOfSlot, FAULTS, kindOf, numberTag, preambleOfBits, type Fault } from './frames';
import { PARITY_SLOT, STATUS_SLOT, USER_SLOT, VALIDITY_SLOT } from './frames';
import { dissectMeasurement } from './measurement';

const AUXILIARY_BITS = 4;

function info(key: string, label: string, meaning: string, clause: string, unit?: string): FieldInfo {
  return { key, label, meaning, clause: `BS.647-3 ${clause}`, unit };
}

// prettier-ignore
const INFO = {
  kind: info('kind', 'Kind', 'status, user, subframe, lostLock or measurement.', 'Part 4'),
  channel: info('channel', 'Channel', 'Subframe 1 (left, A) or subframe 2 (right, B).', 'Part 4 §3'),
  error: info('error', 'Error', 'coding, parity, order, blockLength, lostLock, crcc or damaged.', 'Part 4'),
  cause: info('cause', 'Cause', 'The line went idle, or carried something unreadable.', 'Part 4'),
  preamble: info('preamble', 'Preamble', 'X starts subframe 1, Y subframe 2, and Z a block.', 'Part 4 §5'),
  sample: info('sample', 'Audio word', 'Slots 4 to 27: two’s complement, least significant bit first.', 'Part 4 §2.3'),
  auxiliary: info('auxiliary', 'Auxiliary bits', 'Slots 4 to 7: the lowest of 24 bits, or another signal beside 20.', 'Part 4 §2.5'),
  level: info('level', 'Level', 'Of this one word, if it is linear PCM.', 'Part 2', 'dBFS'),
  invalid: info('invalid', 'Invalid (V)', 'The word is not fit to be converted to sound.', 'Part 4 §2.6'),
  userBit: info('userBit', 'User bit (U)', 'One bit of the channel’s user data.', 'Part 4 §2.7'),
  statusBit: info('statusBit', 'Status bit (C)', 'One bit of the channel’s status block.', 'Part 4 §2.8'),
  parityBit: info('parityBit', 'Parity (P)', 'Makes the ones in slots 4 to 31 even.', 'Part 4 §2.9'),
  userData: info('userData', 'User data', 'The user bits of a block as 24 bytes, each sent from its lowest bit.', 'Part 4 §2.7'),
  invalidCount: info('invalidSubframes', 'Marked invalid', 'Of the block’s 192 subframes, those with the validity bit set.', 'Part 4 §2.6'),
  damagedCount: info('damagedSubframes', 'Damaged subframes', 'Of the block’s 192 subframes, those with a parity or coding error.', 'Part 4 §2.9'),
};

const ERRORS: Readonly<Record<Fault | 'lostLock' | 'crcc' | 'damaged', string>> = {
  coding: 'Coding error',
  parity: 'Parity error',
  order: 'Preamble out of order',
  blockLength: 'Block not of 192 frames',
  lostLock: 'Lock lost',
  crcc: 'CRCC error',
  damaged: 'Damaged block',
};

/** A frame's own part. `error` goes before its summary and its fields. */
interface Content {
  summary: string;
  fields: Field[];
  error?: keyof typeof ERRORS;
}

function subframeContent({ bits, tags }: Frame): Content {
  const preamble = preambleOfBits(bits);
  const word = audioWordOf(bits);
  const sample = toSigned(word, AUDIO_BITS);
  const hex = word.toString(16).padStart(AUDIO_BITS / 4, '0');
  const audio = { start: bitOfSlot(PREAMBLE_SLOTS), width: AUDIO_BITS };
  const levelDbfs = sample === 0 ? null : Math.round(200 * Math.log10(Math.abs(sample) / 2 ** (AUDIO_BITS - 1))) / 10;
  const slots = [VALIDITY_SLOT, USER_SLOT, STATUS_SLOT, PARITY_SLOT].map(bitOfSlot);
  const [validity, user, status, parity] = slots.map((bit) => bitAt(bits, bit));
  const [validityBit, userBit, statusBit, parityBit] = slots.map((start) => ({ start, width: 1 }));
  const error = FAULTS.find((fault) => fault === tags?.error);
  const children = [
    field(INFO.auxiliary, word % 2 ** AUXILIARY_BITS, { start: audio.start, width: AUXILIARY_BITS }),
    field(INFO.level, levelDbfs, audio, sample === 0 ? { text: 'silence' } : undefined),
  ];
  return {
    error,
    summary: `${preamble ?? '?'} ${hex} (${sample})  V${validity} U${user} C${status}`,
    fields: [
      field(
        INFO.preamble,
        preamble ?? null,
        { start: 0, width: PREAMBLE_UI },
        { warning: preamble ? undefined : 'These states are no preamble.' },
      ),
      field(INFO.sample, sample, audio, { text: `0x${hex}`, children }),
      field(INFO.invalid, validity === 1, validityBit),
      field(INFO.userBit, user, userBit),
      field(INFO.statusBit, status, statusBit),
      field(INFO.parityBit, parity, parityBit, { warning: error === 'parity' ? 'The parity is odd.' : undefined }),
    ],
  };
}

function lossContent({ bits, tags }: Frame): Content {
  const isIdle = tags?.cause === 'idle';
  return {
    error: 'lostLock',
    summary: isIdle ? 'the line went idle' : 'no preambles where they were due',
    fields: [field(INFO.cause, isIdle ? 'idle' : 'unreadable', { start: 0, width: bits.length })],
  };
}

function statusContent(frame: Frame): Content {
  const status = statusOfBits(frame.bits);
  const fields = statusFields(status, 0);
  const summary = statusSummary(status, fields);
  const [invalid, damaged] = [numberTag(frame, 'invalid'), numberTag(frame, 'damaged')];
  if (invalid !== undefined) fields.push(field(INFO.invalidCount, invalid, NO_BITS));
  if (damaged !== undefined) fields.push(field(INFO.damagedCount, damaged, NO_BITS));
  return {
    error: checkOfStatus(status) === 'failed' ? 'crcc' : frame.check === 'failed' ? 'damaged' : undefined,
    summary: invalid ? `${summary}; ${counted(invalid, 'word')} marked invalid` : summary,
    fields,
  };
}

function userContent({ bits, check }: Frame): Content {
  const hex = hexOfBytes(statusOfBits(bits));
  const fields = [field(INFO.userData, hex, { start: 0, width: STATUS_BITS })];
  return { error: check === 'failed' ? 'damaged' : undefined, summary: `User bits ${hex}`, fields };
}

const CONTENTS = { subframe: subframeContent, lostLock: lossContent, status: statusContent, user: userContent };

export function dissect(frame: Frame): Dissection {
  const kind = kindOf(frame);
  if (!kind) return rawDissection(frame, 'Neither a subframe nor a channel-status block');
  const lead = [field(INFO.kind, kind, NO_BITS, { text: kind === 'lostLock' ? ERRORS.lostLock : undefined })];
  if (kind === 'measurement') return dissectMeasurement(frame, lead);
  const { summary, fields, error } = CONTENTS[kind](frame);
  const channel = numberTag(frame, 'channel');
  if (channel !== undefined) lead.push(field(INFO.channel, channel, NO_BITS));
  if (error) lead.push(field(INFO.error, error, NO_BITS, { text: ERRORS[error] }));
  return {
    sender: channel === undefined ? 'Line' : `Ch ${channel}`,
    summary: error ? `${ERRORS[error]}: ${summary}` : summary,
    tone: error ? 'warning' : kind === 'subframe' ? 'muted' : undefined,
    fields: [...lead, ...fields],
  };
}
