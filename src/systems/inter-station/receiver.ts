import type { PacketEvent } from '../../frame/word-stream';
import { findPackets } from '../common/ancillary/finder';
import { faultFrame, packetFrame } from '../common/ancillary/frames';
import { isInterStation } from '../common/ancillary/identifiers';
import type { WordCode, WordContext } from '../system-code';
import { judge } from './packet';

export function createReceiver(context: WordContext): ReturnType<WordCode['createReceiver']> {
  const listsFaults = !context.systems.includes('sdi');
  const flowNames = new Set<string>();
  const takePacket = (packet: PacketEvent): void => {
    if (!isInterStation(packet.words)) return;
    flowNames.add(packet.flow.name);
    context.emit(packetFrame(packet, judge(packet.words)));
  };
  return {
    push(event) {
      if (event.kind === 'packet') takePacket(event);
      else if (event.kind === 'line') findPackets(event, takePacket);
      else if (listsFaults && flowNames.has(event.flow.name)) context.emit(faultFrame(event));
    },
    end: () => undefined,
  };
}
