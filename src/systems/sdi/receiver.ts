import { advanceLineCrcs, LINE_CRC_AT, lineCrcOf } from '../../coding/timing-words';
import type { LineEvent, PacketEvent, WordEvent } from '../../frame/word-stream';
import { findPackets } from '../common/ancillary/finder';
import { faultFrame, lineCrcFrame, packetFrame } from '../common/ancillary/frames';
import { INTER_STATION, isInterStation } from '../common/ancillary/identifiers';
import type { WordContext } from '../system-code';
import { judge } from './ecc';
import { SoundJoiner } from './sound';

/** Of the active words of a flow's last line. */
interface RunningCrcs {
  crcs: Int32Array;
  areKnown: boolean;
}

export class SdiReceiver {
  private readonly crcsByFlow = new Map<string, RunningCrcs>();
  private readonly leavesInterStation: boolean;
  private readonly sound: SoundJoiner | undefined;

  constructor(private readonly context: WordContext) {
    this.leavesInterStation = context.systems.includes(INTER_STATION.system);
    this.sound = context.sound && new SoundJoiner(context.sound);
  }

  push(event: WordEvent): void {
    if (event.kind === 'packet') return this.takePacket(event);
    if (event.kind === 'fault') {
      const frame = faultFrame(event);
      if (frame.check === 'failed') this.sound?.expectGap();
      return this.context.emit(frame);
    }
    if (!event.isIntact) this.sound?.expectGap();
    if (event.streamCount === 2 && event.activeStart > 0) this.checkCrcs(event);
    findPackets(event, this.takePacket);
  }

  end(): void {
    this.sound?.end();
  }

  private readonly takePacket = (packet: PacketEvent): void => {
    if (this.leavesInterStation && isInterStation(packet.words)) return;
    const verdict = judge(packet.words);
    this.sound?.push(packet, verdict);
    this.context.emit(packetFrame(packet, verdict));
  };

  private checkCrcs(line: LineEvent): void {
    const { flow, words, activeStart, isIntact, follows } = line;
    let running = this.crcsByFlow.get(flow.name);
    if (!running) this.crcsByFlow.set(flow.name, (running = { crcs: new Int32Array(2), areKnown: false }));
    const { crcs } = running;
    if (running.areKnown && follows && isIntact) {
      const at = 2 * LINE_CRC_AT;
      advanceLineCrcs(crcs, words, 0, at);
      for (let index = 0; index < 2; index++) {
        const received = lineCrcOf(words[at + index], words[at + 2 + index]);
        if (received === crcs[index]) continue;
        const where = { stream: index === 0 ? 'C' : 'Y', offset: (flow.width ?? 0) + LINE_CRC_AT, ...line } as const;
        this.context.emit(lineCrcFrame(where, received, crcs[index]));
      }
    }
    crcs[0] = crcs[1] = 0;
    running.areKnown = isIntact;
    if (isIntact) advanceLineCrcs(crcs, words, activeStart, words.length);
  }
}
