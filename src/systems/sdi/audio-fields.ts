/** The user words of audio data and control packets, as fields. */
import { hexOfBytes } from '../../coding/bits';
import { field, group, NO_BITS, type Field } from '../../frame/field';
import { counted, formatHertz } from '../../frame/units';
import type { ErrorKey } from '../common/ancillary/fields';
import { bitRange, wordRange } from '../common/ancillary/frames';
import { hexOfWords } from '../common/ancillary/hex';
import { DID_AT } from '../common/ancillary/packet';
import { checkOfStatus, statusFields, statusSummary } from '../common/channel-status';
import * as audio from './audio-packet';
import { infosOf } from '../common/field-info';
import type { Carried } from './status-follower';

export interface Content {
  fields: Field[];
  summary: string;
  error?: ErrorKey;
}

const structure = infosOf('BT.1365-1 §5.1');
const GROUP = structure('group', 'Audio group', 'Four channels that share a packet. BT.1365-2 adds groups 5 to 8.');
const MISSED = structure(
  'missed',
  'Packets missed',
  'How many of the group’s block numbers were skipped before this one.',
);
const clock = infosOf('BT.1365-1 §5.2.1');
const CLOCK_PHASE = clock(
  'clockPhase',
  'Clock phase',
  'Video clocks from the EAV to the instant of the sample.',
  'clocks',
);
const MPF = clock('mpf', 'Multiplex position', 'The packet comes two lines after its sample, not one.');
const sample = infosOf('BT.1365-1 §5.2.2');
const CHANNELS = sample('channels', 'Channels', 'One AES3 subframe of each channel of the group.');
const CHANNEL_INFOS = Array.from({ length: audio.GROUP_COUNT * audio.GROUP_CHANNELS }, (_, index) =>
  sample('', `Channel ${index + 1}`, 'One AES3 subframe.'),
);
const SAMPLE = sample('sample', 'Sample', '24 bits in two’s complement, lowest first.');
const Z = sample('z', 'Block start (Z)', 'The first bit of a channel-status block is in this packet.');
const V = sample('v', 'Validity (V)', '0 if the sample is fit to be turned into sound.');
const U = sample('u', 'User bit (U)', 'One bit of the user’s data.');
const C = sample('c', 'Channel status (C)', 'One bit of the block of 192.');
const P = sample('p', 'Parity (P)', 'Makes the sample, V, U and C even.');
const STATUS_LIST = sample('channelStatus', 'Channel status', 'The blocks that this packet completes.');
const STATUS_CHANNEL = sample('channel', 'Channel', 'From 1 to 32.');
const STATUS_BLOCK = sample('block', 'Block', 'Its 24 bytes.');
const ECC = infosOf('BT.1365-1 §5.2.3')(
  '',
  'Error-correcting code',
  'Mends one wrong bit in each of the planes b0 to b7.',
);

const control = infosOf('BT.1365-1 §6.2');
const FRAME_NUMBER = control(
  'frameNumber',
  'Audio frame number',
  'The picture’s place in the sequence of sample counts.',
);
const RATE = control('sampleRate', 'Sampling frequency', 'Of all channels of the group.', 'Hz');
const ASYNCHRONOUS = control('asynchronous', 'Asynchronous', 'The audio’s clock is not locked to the video’s.');
const ACTIVE = control('activeChannels', 'Active channels', 'Those of the group that are in use.');
const DELAYS = [
  control('firstPairDelay', 'Delay of the first pair', 'How far the audio is behind the video.', 'samples'),
  control('secondPairDelay', 'Delay of the second pair', 'How far the audio is behind the video.', 'samples'),
];
const RESERVED = control('', 'Reserved', 'Kept for later use.');

const FREE_RUNNING = 7;
const ODD = { warning: 'The subframe’s parity is odd.' };

/** A subframe's flags have few states, and making their fields anew would take much of a decode's time. */
const flagFieldsByState: (readonly Field[] | undefined)[] = [];

function flagFields(words: Uint16Array, channel: number): readonly Field[] {
  const at = audio.channelAt(channel);
  const z = Number(audio.startsBlock(words, channel));
  const isEven = audio.hasSampleParity(words, channel);
  const state = (words[at + 3] & 0xf0) | (channel << 2) | (z << 1) | Number(isEven);
  const known = flagFieldsByState[state];
  if (known) return known;
  const flag = (info: typeof V, bit: number, extras?: typeof ODD): Field =>
    field(info, audio.flagOf(words, channel, bit), bitRange(at + 3, bit), extras);
  return (flagFieldsByState[state] = [
    flag(V, audio.V_BIT),
    flag(U, audio.U_BIT),
    flag(C, audio.C_BIT),
    flag(P, audio.P_BIT, isEven ? undefined : ODD),
    ...(channel % 2 === 0 ? [field(Z, z, bitRange(at, audio.Z_BIT))] : []),
  ]);
}

function channelField(words: Uint16Array, first: number, channel: number): Field {
  const value = audio.sampleOf(words, channel);
  const own = field(SAMPLE, value, wordRange(audio.channelAt(channel), audio.CHANNEL_WORDS));
  return group('record', CHANNEL_INFOS[first + channel], [own, ...flagFields(words, channel)], { text: String(value) });
}

function statusField(first: number, { channel, status }: Carried['blocks'][number]): Field {
  const fields = statusFields(status);
  const head = [field(STATUS_CHANNEL, first + channel + 1, NO_BITS), field(STATUS_BLOCK, hexOfBytes(status), NO_BITS)];
  return group('record', CHANNEL_INFOS[first + channel], [...head, ...fields], { text: statusSummary(status, fields) });
}

export function dataContent(words: Uint16Array, number: number, carried: Carried | undefined): Content {
  const first = audio.GROUP_CHANNELS * (number - 1);
  const channels: Field[] = [];
  let summary = `Audio group ${number}:`;
  let error: ErrorKey | undefined;
  for (let channel = 0; channel < audio.GROUP_CHANNELS; channel++) {
    channels.push(channelField(words, first, channel));
    summary += ` ${channels[channel].text}`;
    if (!audio.hasSampleParity(words, channel)) error = 'sample-parity';
  }
  const fields = [
    field(GROUP, number, wordRange(DID_AT)),
    field(CLOCK_PHASE, audio.clockPhaseOf(words), wordRange(audio.CLOCK_AT, 2)),
    field(MPF, ((words[audio.CLOCK_AT + 1] >> audio.MPF_BIT) & 1) === 1, bitRange(audio.CLOCK_AT + 1, audio.MPF_BIT)),
    group('list', CHANNELS, channels),
    field(ECC, hexOfWords(words, audio.ECC_AT, audio.ECC_WORDS), wordRange(audio.ECC_AT, audio.ECC_WORDS)),
  ];
  if (carried?.missed) {
    fields.push(field(MISSED, carried.missed, NO_BITS, { warning: 'The block numbers jump.' }));
    summary += `; ${counted(carried.missed, 'packet')} missed`;
  }
  if (carried?.blocks.length) {
    const blocks = carried.blocks.map((block) => statusField(first, block));
    fields.push(group('list', STATUS_LIST, blocks));
    summary += '; completes channel status';
    if (carried.blocks.some(({ status }) => checkOfStatus(status) === 'failed')) error ??= 'status-crc';
  }
  return { fields, summary, error };
}

export function controlContent(words: Uint16Array, number: number): Content {
  const { FRAME_NUMBER_AT, RATE_AT, ACTIVE_AT, DELAY_AT, DELAY_WORDS } = audio;
  const frameNumber = words[FRAME_NUMBER_AT] & 0x1ff;
  const rateCode = audio.rateCodeOf(words);
  const rateHz = audio.RATES_HZ[rateCode];
  const rateText = rateHz ? formatHertz(rateHz) : rateCode === FREE_RUNNING ? 'free-running' : 'reserved rate';
  const isAsynchronous = (words[RATE_AT] & 1) === 1;
  const active = [0, 1, 2, 3]
    .filter((channel) => (words[ACTIVE_AT] >> channel) & 1)
    .map((channel) => audio.GROUP_CHANNELS * (number - 1) + channel + 1);
  const reservedAt = DELAY_AT + DELAYS.length * DELAY_WORDS;
  const fields = [
    field(GROUP, number, wordRange(DID_AT)),
    field(FRAME_NUMBER, frameNumber || null, bitRange(FRAME_NUMBER_AT, 8, 0)),
    field(RATE, rateHz ?? null, bitRange(RATE_AT, 3, 1), rateHz ? undefined : { text: rateText }),
    field(ASYNCHRONOUS, isAsynchronous, bitRange(RATE_AT, 0)),
    field(ACTIVE, active, bitRange(ACTIVE_AT, 3, 0)),
    ...DELAYS.map((info, pair) =>
      field(info, audio.delayOf(words, pair), wordRange(DELAY_AT + DELAY_WORDS * pair, DELAY_WORDS)),
    ),
    field(RESERVED, hexOfWords(words, reservedAt, 2), wordRange(reservedAt, 2)),
  ];
  const parts = [rateText, isAsynchronous ? 'asynchronous' : 'synchronous', `channels ${active.join(' ') || 'none'}`];
  return { fields, summary: `Control of audio group ${number}: ${parts.join(', ')}` };
}
