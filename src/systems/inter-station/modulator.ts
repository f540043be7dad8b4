/** A key station's feed round a change of programme, timed as in ITU-R BT.1685 Appendix 1. */
import { Random } from '../../dsp/random';
import { OFFSET, type Flow, type WordEvent } from '../../frame/word-stream';
import { INTER_STATION } from '../common/ancillary/identifiers';
import { AT, controlPacket, NOT_SENT } from './packet';

const FLOW: Flow = { name: '', lines: 1125, scan: 'i' };
const FIELD_RATE_HZ = 60 / 1.001;
/** One of vertical blanking in each field. */
const LINES = [20, 583];
const PROGRAMME_FIELDS = 480;
/** A countdown starts three seconds ahead, and its trigger is held for half a second. */
const FIRST_COUNT = 179;
const LAST_TRIGGERED_COUNT = 150;
const CUE_FIELD = 220;
const START_MS = Date.UTC(2025, 3, 1, 18, 59, 52);

/** 1080i with side panels in stereo, and then full width in 5.1 with a downmix of 1/√2. */
const PROGRAMMES = [
  { video: [0x85, 0x06, 0x80, 0x01], audio: [0x09], title: 'NEWS' },
  { video: [0x85, 0x06, 0xa0, 0x01], audio: [0x92], title: 'CONCERT' },
];

const asciiOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
const bcdOf = (value: number): number => 16 * Math.floor(value / 10) + (value % 10);

function timeBytes(fieldIndex: number): number[] {
  const date = new Date(START_MS + (1000 * fieldIndex) / FIELD_RATE_HZ);
  const day = [date.getUTCFullYear() % 100, date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCDay()];
  const milliseconds = date.getUTCMilliseconds();
  const clock = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
  return [...day, ...clock, Math.floor(milliseconds / 100), milliseconds % 100].map(bcdOf);
}

function packetAt(fieldIndex: number): Uint16Array {
  const [count, within] = [Math.floor(fieldIndex / PROGRAMME_FIELDS), fieldIndex % PROGRAMME_FIELDS];
  const [now, next] = [PROGRAMMES[count % 2], PROGRAMMES[(count + 1) % 2]];
  const countdownTo = (event: number): number =>
    within < event && event - within - 1 <= FIRST_COUNT ? event - within - 1 : NOT_SENT;
  const [change, cue] = [countdownTo(PROGRAMME_FIELDS), countdownTo(CUE_FIELD)];
  const cueCount = count + Number(within >= CUE_FIELD - FIRST_COUNT - 1);
  return controlPacket(
    { identifier: INTER_STATION.itu, continuity: fieldIndex, isCoded: true },
    {
      station: asciiOf('KEY TV  '),
      time: timeBytes(fieldIndex),
      video: now.video,
      nextVideo: next.video,
      videoCountdown: [change],
      audio: now.audio,
      nextAudio: next.audio,
      audioCountdown: [change],
      triggers: [Number(cue !== NOT_SENT && cue >= LAST_TRIGGERED_COUNT)],
      counters: [cueCount % NOT_SENT, NOT_SENT, NOT_SENT, NOT_SENT],
      countdowns: [cue, NOT_SENT, NOT_SENT, NOT_SENT],
      status: [1 | ((count % 2) << 2)],
      private: asciiOf(now.title),
    },
  );
}

/** Its first seconds have a packet that the code mends, one that it cannot, and a lost datagram. */
export function* transmit({ durationS, seed }: { durationS: number; seed: number }): Generator<WordEvent, void> {
  const random = new Random(seed);
  const [mended, broken, lost] = [10, 90, 240].map((from) => random.integer(from, from + 25));
  for (let index = 0; index < durationS * FIELD_RATE_HZ; index++) {
    const words = packetAt(index);
    const wrongCount = index === mended ? 3 : index === broken ? 9 : 0;
    for (let wrong = 0; wrong < wrongCount; wrong++) words[AT.time + 7 * wrong] ^= 1 << random.integer(0, 8);
    const place = { flow: FLOW, picture: index >> 1, line: LINES[index % 2], timeS: index / FIELD_RATE_HZ };
    if (index === lost) yield { kind: 'fault', fault: 'lost', offset: OFFSET.unknown, sequence: 0, count: 1, ...place };
    yield { kind: 'packet', words, stream: 'Y', offset: 0, ...place };
  }
}
