/** A whole SDI signal over RTP (SMPTE ST 2022-6). */
import { WORD_BITS } from '../../coding/ten-bit-words';
import { rasterName } from '../../frame/raster';
import type { WordEvent } from '../../frame/word-stream';
import { LineFramer, type Clock } from './line-framer';
import { PackedWords } from './packed-words';
import type { FlowContext, Mishap, PayloadReader, RtpPacket } from './rtp';
import { formatCodeOf, MEDIA_BYTES, mediaStartOf, pictureCountOf, rasterOfCode } from './st2022-6-header';

const NOTHING = new Uint8Array(MEDIA_BYTES);
/** More than a picture takes. */
const MOST_FILLED = 5500;

/** The length alone could be chance, so the header must name a known format, or leave all of it out. */
export function isSt2022Payload(payload: Uint8Array): boolean {
  const code = formatCodeOf(payload);
  const isPlausible = code ? rasterOfCode(code) !== undefined : (payload[4] | payload[5] | payload[6]) === 0;
  return mediaStartOf(payload) > 0 && isPlausible;
}

export class St2022Reader implements PayloadReader {
  private readonly framer: LineFramer;
  private readonly packed: PackedWords;
  private timeS = 0;
  /** Of the datagram in which the present line began. */
  private lineTimeS = 0;
  private formatCode = 0;
  private pictureCount = 0;
  private wasMarked = false;
  /** Since the last packet that was read. */
  private missing = 0;

  constructor(private readonly context: FlowContext) {
    const take = (event: WordEvent): void => {
      context.take(event);
      if (event.kind === 'line') this.lineTimeS = this.timeS;
    };
    const clock: Clock = () => ({ timeS: this.lineTimeS, utcMs: context.utcMsAt(this.lineTimeS) });
    this.framer = new LineFramer(context.name, take, clock);
    this.packed = new PackedWords(this.framer);
  }

  push(packet: RtpPacket): void {
    const { payload, isMarked, sequence } = packet;
    const start = mediaStartOf(payload);
    if (start === 0) return this.report({ fault: 'malformed', sequence, count: 1 });
    this.timeS = Math.max(this.timeS, packet.timeS);
    const picturesOn = (pictureCountOf(payload) - this.pictureCount) & 0xff;
    if (this.missing > 0) this.bridge(picturesOn);
    if (!this.framer.isLocked) this.lineTimeS = this.timeS;
    this.pictureCount = pictureCountOf(payload);
    this.wasMarked = isMarked;
    const formatCode = formatCodeOf(payload);
    if (formatCode !== this.formatCode) this.framer.state(rasterOfCode((this.formatCode = formatCode)));
    if (!isMarked) return this.packed.push(payload.subarray(start));

    // The rest of a picture's last packet is padding.
    const { samples = 0, lines = 0 } = this.framer.flow;
    const pictureBytes = Math.ceil((2 * samples * lines * WORD_BITS) / 8);
    this.packed.push(payload.subarray(start, start + (pictureBytes % MEDIA_BYTES || MEDIA_BYTES)));
    this.packed.restart();
  }

  report(mishap: Mishap): void {
    const { fault, count } = mishap;
    this.context.take({ kind: 'fault', ...mishap, ...this.framer.here() });
    if (fault === 'lost' || fault === 'malformed') this.missing += count;
    if (fault === 'restart') this.framer.interrupt();
  }

  end(): void {
    this.framer.interrupt();
  }

  describe(): string {
    const name = rasterName(this.framer.flow);
    return name ? `ST 2022-6, ${name}` : 'ST 2022-6 with no lines of SD, HD or 3G level A';
  }

  /** Within a picture the missing words are known by their number, so all that came can still be read. */
  private bridge(picturesOn: number): void {
    const { framer, missing } = this;
    this.missing = 0;
    if (!framer.isLocked || picturesOn !== Number(this.wasMarked) || missing > MOST_FILLED)
      return framer.interrupt(framer.lineCount > 0 ? picturesOn : 0);
    for (let index = 0; index < missing; index++) this.packed.push(NOTHING, true);
  }
}
