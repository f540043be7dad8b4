/** Finds the flows of video words in a network capture, and counts the rest. */
import { utcMsOfUnix } from '../../coding/log-time';
import { counted } from '../../frame/units';
import type { WordSink } from '../../frame/word-stream';
import type { ByteSource } from '../byte-source';
import { createRecordReader, type CaptureFormat, type RecordReader } from './capture-records';
import { RtpOrder, rtpOf, type PayloadReader, type RtpPacket } from './rtp';
import { isSt2022Payload, St2022Reader } from './st2022-6';
import { isSt2110AncillaryPayload, St2110AncillaryReader } from './st2110-40';
import { destinationOf, flowKeyOf, sourceOf, udpOf, type UdpDatagram } from './udp';
import { wordCapture, type WordCapture, type WordReader } from './word-file';

export const MOST_FLOWS = 256;
const MOST_COUNTED_KINDS = 256;
const LISTED_KINDS = 8;
const PTP_PORTS = [319, 320];
const TRANSPORT_STREAM = { syncByte: 0x47, packetBytes: 188 };

interface KnownFlow {
  name: string;
  reader: PayloadReader;
  order: RtpOrder;
  count: number;
}

function otherUdpText(datagram: UdpDatagram, packet: RtpPacket | undefined): string {
  if (PTP_PORTS.includes(datagram.port)) return 'PTP';
  const { payload } = packet ?? datagram;
  const isTransportStream =
    payload[0] === TRANSPORT_STREAM.syncByte && payload.length % TRANSPORT_STREAM.packetBytes === 0;
  const what = isTransportStream ? 'MPEG transport stream' : packet ? `RTP of type ${packet.payloadType}` : 'UDP';
  return `${what} to ${destinationOf(datagram)}`;
}

class NetworkReader implements WordReader {
  private readonly records: RecordReader;
  private readonly flows = new Map<string, KnownFlow>();
  private readonly others = new Map<string, { text: string; count: number }>();
  private first: { seconds: number; fractionS: number; utcMs?: number } | undefined;
  private readBytes = 0;
  private leftBytes = 0;
  private cutCount = 0;
  private hasTooManyFlows = false;

  constructor(
    format: CaptureFormat,
    private readonly take: WordSink,
  ) {
    this.records = createRecordReader(format, (linkType, bytes, seconds, fractionS) => {
      this.first ??= { seconds, fractionS, utcMs: utcMsOfUnix(seconds) };
      const datagram = udpOf(linkType, bytes);
      if (typeof datagram === 'string') this.countOther(datagram, () => datagram);
      else this.route(datagram, Math.max(0, seconds - this.first.seconds + fractionS - this.first.fractionS));
    });
  }

  read(bytes: Uint8Array): number {
    const used = this.records.read(bytes);
    this.readBytes += used;
    return used;
  }

  end(leftBytes: number): void {
    this.leftBytes = leftBytes;
    for (const { order } of this.flows.values()) order.end();
  }

  findings(): string[] {
    const flows = Array.from(this.flows.values(), ({ name, reader, count }) => {
      return `${name}: ${reader.describe()}, ${counted(count, 'datagram')}.`;
    });
    const others = [...this.others.values()].sort((a, b) => b.count - a.count);
    const listed = others.slice(0, LISTED_KINDS).map(({ text, count }) => `${counted(count, 'packet')} of ${text}`);
    const list = `${listed.join('; ')}${others.length > LISTED_KINDS ? '; and more' : ''}.`;
    const lack = 'The capture has no flow of SMPTE ST 2022-6 or ST 2110-40.';
    return [
      ...flows,
      flows.length === 0 && (others.length > 0 ? `${lack} It holds ${list}` : 'The capture holds no packets.'),
      flows.length > 0 && others.length > 0 && `It also holds ${list}`,
      this.hasTooManyFlows && `Only the first ${MOST_FLOWS} flows were read.`,
      this.cutCount > 0 &&
        `Only the start of ${counted(this.cutCount, 'datagram')} was kept. Capture whole packets (tcpdump -s 0).`,
      this.records.isDamaged
        ? `The file is damaged at byte ${this.readBytes.toLocaleString('en')}, and was read that far.`
        : this.leftBytes > 0 && 'The file ends inside a packet, which was left out.',
    ].filter((line) => line !== false);
  }

  private route(datagram: UdpDatagram, timeS: number): void {
    if (datagram.isCut) this.cutCount++;
    const key = flowKeyOf(datagram);
    const packet = rtpOf(datagram.payload, timeS);
    const flow = packet && (this.flows.get(key) ?? this.recognise(key, datagram, packet));
    if (!flow) return this.countOther(key, () => otherUdpText(datagram, packet));
    flow.count++;
    flow.order.push(packet);
  }

  private recognise(key: string, datagram: UdpDatagram, { payload }: RtpPacket): KnownFlow | undefined {
    const Reader = isSt2022Payload(payload) ? St2022Reader : isSt2110AncillaryPayload(payload) && St2110AncillaryReader;
    if (!Reader || (this.hasTooManyFlows ||= this.flows.size === MOST_FLOWS)) return undefined;
    const short = destinationOf(datagram);
    const long = `${short} from ${sourceOf(datagram)}${datagram.vlan ? ` on VLAN ${datagram.vlan}` : ''}`;
    const name = [...this.flows.values()].some((flow) => flow.name === short) ? long : short;
    const { utcMs, fractionS = 0 } = this.first ?? {};
    const utcMsAt = (timeS: number): number | undefined => utcMs && utcMs + Math.floor(1000 * (fractionS + timeS));
    const reader = new Reader({ name, take: this.take, utcMsAt });
    const flow = { name, reader, order: new RtpOrder(reader), count: 0 };
    this.flows.set(key, flow);
    return flow;
  }

  private countOther(key: string, describe: () => string): void {
    const known = this.others.get(key);
    if (known) known.count++;
    else if (this.others.size < MOST_COUNTED_KINDS) this.others.set(key, { text: describe(), count: 1 });
  }
}

export function openNetworkCapture(source: ByteSource, format: CaptureFormat): WordCapture {
  const kind = { value: 'words', origin: 'header' } as const;
  return wordCapture(source, { format: `Network capture, ${format}`, kind }, (take) => new NetworkReader(format, take));
}
