/** An HD signal with embedded audio (ITU-R BT.1365-1). */
import { withParity } from '../../coding/ten-bit-words';
import { ancillaryStart } from '../../coding/timing-words';
import { Random } from '../../dsp/random';
import { OFFSET, type Flow, type LineEvent, type WordEvent } from '../../frame/word-stream';
import { buildPacket, FLAG } from '../common/ancillary/packet';
import { buildStatus, STATUS_BITS } from '../common/channel-status';
import { BLOCK_NUMBERS, channelAt, DOUBLE_RATE_HZ, FULL_SCALE, GROUP_CHANNELS } from './audio-packet';
import { LineBuilder } from './build-lines';
import { controlPacket, dataPacket } from './build-packets';

export const HD_720P: Required<Flow> = {
  name: '',
  width: 1280,
  samples: 1650,
  lines: 750,
  scan: 'p',
  rateHz: 60 / 1.001,
};

/** No audio goes in the line after a switching point, and control packets go in the next (§5.3.2, §6.3.2). */
const SWITCHING_LINES = { p: [7], i: [7, 569] };
/** Of 48 kHz at 59.94 or 29.97 Hz. */
const SEQUENCE_PICTURES = 5;

export interface Programme {
  flow: Required<Flow>;
  pictureCount: number;
  groups: readonly number[];
  rateHz: number;
  delay?: number;
  /** A 24-bit sample. Channels count from 0, two to a group at 96 kHz and else four. */
  sampleAt(channel: number, index: number): number;
  /** Other packets, for a line of vertical blanking. */
  packetsAt?(picture: number, line: number): Uint16Array[];
}

export function* linesOf(programme: Programme): Generator<LineEvent, void> {
  const { flow, pictureCount, groups, rateHz, delay } = programme;
  const builder = new LineBuilder(flow);
  const step = rateHz === DOUBLE_RATE_HZ ? 2 : 1;
  const clocksAPacket = (step * flow.samples * flow.lines * flow.rateHz) / rateHz;
  const status = buildStatus({
    sampleRateHz: rateHz,
    wordLength: 24,
    channelMode: 'stereo',
    origin: 'ST1',
    destination: 'MCR',
  });
  const lanes = Array.from({ length: GROUP_CHANNELS }, (_, lane) => lane);
  const audioPacket = (group: number, index: number, lineIndex: number): Uint16Array => {
    const instant = Math.floor(index * clocksAPacket);
    const bit = index % STATUS_BITS;
    return dataPacket({
      group,
      blockNumber: (index % BLOCK_NUMBERS) + 1,
      clockPhase: instant % flow.samples,
      isHeldOver: instant < (lineIndex - 1) * flow.samples,
      startsBlock: bit === 0,
      samples: lanes.map((lane) =>
        programme.sampleAt(Math.floor((GROUP_CHANNELS * (group - 1) + lane) / step), step * index + (lane % step)),
      ),
      statusBits: lanes.map(() => (status[bit >> 3] >> (bit & 7)) & 1),
    });
  };

  // §5.3.3.
  const mostInLine = Math.floor(flow.samples / clocksAPacket) + 1;
  for (let lineIndex = 0, next = 0; lineIndex < pictureCount * flow.lines; lineIndex++) {
    const [picture, line] = [Math.floor(lineIndex / flow.lines), (lineIndex % flow.lines) + 1];
    const room = SWITCHING_LINES[flow.scan].includes(line - 1) ? 0 : mostInLine;
    const due: number[] = [];
    while (due.length < room && next * clocksAPacket < lineIndex * flow.samples) due.push(next++);
    const frameNumber = (picture % SEQUENCE_PICTURES) + 1;
    const controlled = SWITCHING_LINES[flow.scan].includes(line - 2) ? groups : [];
    yield builder.build(picture, line, {
      chroma: groups.flatMap((group) => due.map((index) => audioPacket(group, index, lineIndex))),
      luma: controlled.map((group) => controlPacket({ group, frameNumber, rateHz, delay })),
      vertical: programme.packetsAt?.(picture, line) ?? [],
    });
  }
}

/** 5.1 and a stereo pair, a tone each. */
const TONES_HZ = [440, 554, 659, 55, 880, 1109, 1000, 1000];
const ALIGNMENT_LEVEL = 10 ** (-18 / 20);
const DEMO_RATE_HZ = 48_000;
/** Full-frame 16:9, and a pair of null captions. */
const OTHER_PACKETS: Readonly<Record<number, Uint16Array[] | undefined>> = {
  11: [buildPacket(0x41, 0x05, [0x44, 0, 0, 0, 0, 0, 0, 0].map(withParity))],
  13: [buildPacket(0x61, 0x02, [0x8c, 0x80, 0x80].map(withParity))],
};
/** The first sample word of a line's first audio packet, among the interleaved words. */
const FIRST_SAMPLE_AT = 2 * (ancillaryStart(2) + FLAG.length + channelAt(0));

/** Two groups of audio in 720p. The first picture has one each of the commonest errors. */
export function* transmit({ durationS, seed }: { durationS: number; seed: number }): Generator<WordEvent, void> {
  const random = new Random(seed);
  const phases = TONES_HZ.map(() => random.uniform(0, 2 * Math.PI));
  const [mended, broken, speckled, overtaken, lost] = [100, 220, 340, 460, 580].map((from) =>
    random.integer(from, from + 100),
  );
  for (const event of linesOf({
    flow: HD_720P,
    pictureCount: Math.max(1, Math.ceil(durationS * HD_720P.rateHz)),
    groups: [1, 2],
    rateHz: DEMO_RATE_HZ,
    delay: 96,
    sampleAt: (channel, index) =>
      Math.round(
        FULL_SCALE *
          ALIGNMENT_LEVEL *
          Math.sin((2 * Math.PI * TONES_HZ[channel] * index) / DEMO_RATE_HZ + phases[channel]),
      ),
    packetsAt: (_, line) => OTHER_PACKETS[line] ?? [],
  })) {
    const { flow, picture, words } = event;
    const line = picture === 0 ? event.line : 0;
    if (line === mended || line === broken) words[FIRST_SAMPLE_AT + 2] ^= 0x10;
    if (line === broken) words[FIRST_SAMPLE_AT + 4] ^= 0x10;
    if (line === speckled) words[words.length - 101] ^= 0x20;
    if (line === overtaken || line === lost) {
      const fault = line === lost ? 'lost' : 'reordered';
      yield { kind: 'fault', fault, flow, picture, line, offset: OFFSET.unknown, sequence: 0, count: 1 };
    }
    yield event;
  }
}
