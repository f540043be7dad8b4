import { hexOfBytes } from '../../coding/bits';
import { field, group, NO_BITS, type Dissection, type Field, type FieldInfo } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { dissectOther, finish, headerFields } from '../common/ancillary/fields';
import { bitRange, headOf, wordRange, wordsOf } from '../common/ancillary/frames';
import { hexOfWords } from '../common/ancillary/hex';
import { identifierOf, INTER_STATION } from '../common/ancillary/identifiers';
import { infosOf } from '../common/field-info';
import type { Change } from './changes';
import { audioText, countOf, setBitsOf, stationOf, videoText } from './content';
import { audioField, timeField, videoField } from './mode-fields';
import * as packet from './packet';

const { AT, HEADER_AT } = packet;

const STANDARD = infosOf('BT.1685 §2.1')(
  'standard',
  'Standard',
  'Whose identifier the packet has. The content is the same.',
);
const header = infosOf('BT.1685 §2.2.1');
const HAS_CODE = header('hasCode', 'Error correction', 'The last six user words are Reed-Solomon parity.');
const CONTINUITY = header(
  'continuity',
  'Continuity index',
  'Counts packets modulo 16, to show skipped and repeated pictures.',
);
const data = infosOf('BT.1685 §2.2.2.1');
const STATION = data('station', 'Station', 'The code of the sending station.');
const VIDEO = data('video', 'Video mode', 'What is sent now.');
const NEXT_VIDEO = data('nextVideo', 'Next video mode', 'What is planned next.');
const AUDIO = data('audio', 'Audio mode', 'What is sent now.');
const NEXT_AUDIO = data('nextAudio', 'Next audio mode', 'What is planned next.');
const COUNTING = 'Fields, or pictures if progressive. It reaches 0 just before the event.';
const VIDEO_COUNTDOWN = data('videoCountdown', 'Video countdown', COUNTING);
const AUDIO_COUNTDOWN = data('audioCountdown', 'Audio countdown', COUNTING);
const TRIGGERS = data('triggers', 'Triggers', 'Those of Q1 to Q32 that are set. A cue is a change from 0 to 1.');
const COUNTERS = data(
  'triggerCounters',
  'Trigger counters',
  'Which cue of the programme each of Q1 to Q4 has reached.',
);
const COUNTDOWNS = data('triggerCountdowns', 'Trigger countdowns', COUNTING);
const STATUS = data('status', 'Status', 'Those of S1 to S16 that are set. The stations agree on their meaning.');
const RESERVED = data('reserved', 'Reserved', 'Kept for later use. Zeros at its end are left out.');
const PRIVATE = data('privateData', 'Private data', 'For the user. Zeros at its end are left out.');
const CHANGES = data('changes', 'Changes', 'What differs from the packet before.');
const CHANGE = data('', 'Change', 'One difference from the packet before.');
const PARITY = infosOf('BT.1685 §2.2.3')('', 'Reed-Solomon parity', 'RS(254,248), which mends three wrong words.');
const TRIGGER_INFOS = Array.from({ length: packet.COUNTED_TRIGGERS }, (_, index) =>
  data('', `Q${index + 1}`, 'Of this trigger.'),
);

function countField(info: FieldInfo, words: Uint16Array, at: number): Field {
  const count = countOf(words[at]);
  return field(info, count, wordRange(at), count === null ? { text: 'idle' } : undefined);
}

function countsField(info: FieldInfo, words: Uint16Array, at: number): Field {
  return group(
    'list',
    info,
    TRIGGER_INFOS.map((one, index) => countField(one, words, at + index)),
  );
}

function hexField(info: FieldInfo, words: Uint16Array, start: number, end: number): Field {
  const bytes = packet.bytesOf(words, start, end);
  const hex = hexOfBytes(bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1));
  return field(info, hex || null, wordRange(start, end - start), hex ? undefined : { text: 'empty' });
}

function contentFields(words: Uint16Array): Field[] {
  const isCodeWrong = !packet.passesCode(words);
  return [
    field(STANDARD, identifierOf(words) === INTER_STATION.arib ? 'ARIB' : 'ITU-R', wordRange(0, 2)),
    field(HAS_CODE, packet.hasCode(words), bitRange(HEADER_AT, packet.HAS_CODE_BIT)),
    field(CONTINUITY, packet.continuityOf(words), bitRange(HEADER_AT, 3, 0)),
    field(STATION, stationOf(words) || null, wordRange(AT.station, AT.time - AT.station)),
    timeField(words),
    videoField(VIDEO, words, AT.video),
    videoField(NEXT_VIDEO, words, AT.nextVideo),
    countField(VIDEO_COUNTDOWN, words, AT.videoCountdown),
    audioField(AUDIO, words, AT.audio),
    audioField(NEXT_AUDIO, words, AT.nextAudio),
    countField(AUDIO_COUNTDOWN, words, AT.audioCountdown),
    field(TRIGGERS, setBitsOf(words, AT.triggers, AT.counters), wordRange(AT.triggers, AT.counters - AT.triggers)),
    countsField(COUNTERS, words, AT.counters),
    countsField(COUNTDOWNS, words, AT.countdowns),
    field(STATUS, setBitsOf(words, AT.status, AT.reserved), wordRange(AT.status, AT.reserved - AT.status)),
    hexField(RESERVED, words, AT.reserved, AT.private),
    hexField(PRIVATE, words, AT.private, AT.parity),
    field(PARITY, hexOfWords(words, AT.parity, packet.PARITY_WORDS), wordRange(AT.parity, packet.PARITY_WORDS), {
      warning: isCodeWrong ? 'It does not fit the data.' : undefined,
    }),
  ];
}

function stateText(words: Uint16Array): string {
  const coming = (text: string | undefined, at: number): string | false =>
    countOf(words[at]) !== null && `${text ?? 'change'} in ${countOf(words[at])}`;
  const parts = [
    videoText(words, AT.video),
    audioText(words[AT.audio]),
    coming(videoText(words, AT.nextVideo), AT.videoCountdown),
    coming(audioText(words[AT.nextAudio]), AT.audioCountdown),
    setBitsOf(words, AT.triggers, AT.counters)
      .map((number) => `Q${number}`)
      .join(' '),
  ];
  return parts.filter(Boolean).join('; ') || 'No modes stated';
}

export function dissect(frame: Frame, changes: readonly Change[] | undefined): Dissection {
  const head = headOf(frame);
  if (head.kind !== 'packet') return dissectOther(frame, head);
  const words = wordsOf(frame);
  const fields = headerFields(frame, head, words);
  if (words.length !== packet.PACKET_WORDS)
    return finish(frame, head, words, { sender: '', summary: 'Control data', fields }, 'length');

  fields.push(...contentFields(words));
  const texts = changes?.map(({ subject, text }) => `${subject}: ${text}`);
  if (texts)
    fields.push(
      group(
        'list',
        CHANGES,
        texts.map((text) => field(CHANGE, text, NO_BITS)),
      ),
    );
  const flaw = packet.controlFlawOf(words);
  if (flaw) return finish(frame, head, words, { sender: '', summary: 'Damaged control data', fields }, flaw);
  const dissection = { sender: stationOf(words), summary: texts?.join('; ') ?? stateText(words), fields };
  return finish(frame, head, words, dissection, packet.passesCode(words) ? undefined : 'ecc');
}
