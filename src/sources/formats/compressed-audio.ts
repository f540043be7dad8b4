/** FLAC, Ogg Vorbis and MP3, decoded as a stream at their own rate. The decoders load only when they are needed. */
import { joinFloats } from '../../dsp/stage';
import { speakersOfCodec } from '../../frame/speakers';
import { asciiOf, lastAtOrBefore, viewOf, type ByteSource } from '../byte-source';
import { checkChannelCount, type Container, type Host } from '../container';
import { known } from '../description';
import { InputError } from '../input-error';
import { JobQueue } from '../pacing';

export type Codec = 'FLAC' | 'Ogg Vorbis' | 'MP3';

interface Decoded {
  channelData: Float32Array[];
  samplesDecoded: number;
  sampleRate: number;
  bitDepth?: number;
}

interface StreamDecoder {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Promise<Decoded>;
  free(): void;
}

const DECODERS: Record<Codec, () => Promise<StreamDecoder>> = {
  FLAC: async () => new (await import('@wasm-audio-decoders/flac')).FLACDecoder(),
  'Ogg Vorbis': async () => new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder(),
  MP3: async () => new (await import('mpg123-decoder')).MPEGDecoder(),
};

const PIECE_BYTES = 32_768;
/** Enough of the start to judge the length by, and to tell stereo from IQ. */
const OPENING_SAMPLES = 2 ** 19;

/** Layer III frames of MPEG-1, then of MPEG-2 and 2.5 (ISO/IEC 11172-3, 13818-3). */
const KILOBITS = [
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];

function mp3FrameBytes(head: Uint8Array, at: number): number {
  if (head[at] !== 0xff || (head[at + 1] & 0xe6) !== 0xe2) return NaN;
  const halvings = [2, NaN, 1, 0][(head[at + 1] >> 3) & 3];
  const rateHz = [44_100, 48_000, 32_000, NaN][(head[at + 2] >> 2) & 3] / 2 ** halvings;
  const kilobits = KILOBITS[halvings ? 1 : 0][head[at + 2] >> 4] || NaN;
  return Math.floor(((halvings ? 72_000 : 144_000) * kilobits) / rateHz) + ((head[at + 2] >> 1) & 1);
}

/** Samples often begin with what looks like one sync word, so three frames must follow on each other. */
function hasMp3FramesAt(head: Uint8Array, start: number): boolean {
  let at = start;
  for (let frame = 0; frame < 3; frame++) at += mp3FrameBytes(head, at);
  return at > 0;
}

export function codecOf(head: Uint8Array): Codec | undefined {
  const magic = asciiOf(head, 0, 4);
  if (magic === 'fLaC' || (magic === 'OggS' && asciiOf(head, 29, 4) === 'FLAC')) return 'FLAC';
  if (magic === 'OggS' && asciiOf(head, 29, 6) === 'vorbis') return 'Ogg Vorbis';
  if (!magic.startsWith('ID3') || head[3] > 4) return hasMp3FramesAt(head, 0) ? 'MP3' : undefined;
  const tagBytes = 10 + head.subarray(6, 10).reduce((size, byte) => 128 * size + byte, 0);
  return asciiOf(head, tagBytes, 4) === 'fLaC' ? 'FLAC' : 'MP3';
}

/** Decodes forwards only. To go back it starts again, unless the host lets it keep what it has decoded. */
class AudioStream {
  channelCount = 0;
  sampleRateHz = 0;
  bytesRead = 0;
  samplesDecoded = 0;
  ended = false;
  private decoder: StreamDecoder | undefined;
  /** A browser keeps blobs on disk when they are many. */
  private pieces: (Float32Array | Blob)[] = [];
  private pieceStarts: number[] = [];
  private readonly queue = new JobQueue();

  constructor(
    private readonly source: ByteSource,
    private readonly codec: Codec,
    private readonly keepsAll: boolean,
  ) {}

  read(start: number, count: number): Promise<Float32Array> {
    return this.queue.run(() => this.readNow(start, start + count));
  }

  private async readNow(start: number, end: number): Promise<Float32Array> {
    if (start < (this.pieceStarts.at(0) ?? 0)) this.rewind();
    while (!this.ended && this.samplesDecoded < end) {
      while (!this.keepsAll && this.pieceStarts[1] <= start) {
        this.pieces.shift();
        this.pieceStarts.shift();
      }
      await this.decodeMore();
    }
    const parts: Float32Array[] = [];
    for (let index = lastAtOrBefore(this.pieceStarts, start); this.pieceStarts[index] < end; index++) {
      const piece = this.pieces[index];
      const [from, to] = [start, end].map(
        (sample) => Math.max(0, sample - this.pieceStarts[index]) * this.channelCount,
      );
      parts.push(
        piece instanceof Blob
          ? new Float32Array(await piece.slice(4 * from, 4 * to).arrayBuffer())
          : piece.subarray(from, to),
      );
    }
    return joinFloats(parts);
  }

  private rewind(): void {
    this.decoder?.free();
    this.decoder = undefined;
    this.pieces = [];
    this.pieceStarts = [];
    this.bytesRead = this.samplesDecoded = 0;
    this.ended = false;
  }

  private async decodeMore(): Promise<void> {
    const decoder = (this.decoder ??= await DECODERS[this.codec]());
    await decoder.ready;
    const bytes = await this.source.read(this.bytesRead, PIECE_BYTES);
    this.bytesRead += bytes.length;
    this.ended = bytes.length === 0;
    let decoded: Decoded | undefined;
    try {
      decoded = await (this.ended ? decoder.flush?.() : decoder.decode(bytes));
    } catch (error) {
      throw new InputError(
        `The ${this.codec} stream is damaged near byte ${this.bytesRead}: ${(error as Error).message}`,
      );
    }
    if (decoded?.samplesDecoded) this.keep(decoded);
  }

  private keep({ channelData, samplesDecoded, sampleRate, bitDepth = 16 }: Decoded): void {
    const channelCount = (this.channelCount ||= channelData.length);
    this.sampleRateHz ||= sampleRate;
    const samples = new Float32Array(samplesDecoded * channelCount);
    for (let channel = 0; channel < channelCount; channel++) {
      const values = channelData[channel] ?? channelData[0];
      for (let n = 0; n < samplesDecoded; n++) samples[n * channelCount + channel] = values[n];
    }
    if (this.codec === 'FLAC') {
      // Its decoder divides by the highest word, where WAV's full scale is one more.
      const fullScale = 2 ** (bitDepth - 1);
      for (let n = 0; n < samples.length; n++) samples[n] = Math.round(samples[n] * (fullScale - 1)) / fullScale;
    }
    const staysInMemory = !this.keepsAll || this.samplesDecoded < 8 * OPENING_SAMPLES;
    this.pieces.push(staysInMemory ? samples : new Blob([samples]));
    this.pieceStarts.push(this.samplesDecoded);
    this.samplesDecoded += samplesDecoded;
  }
}

/** STREAMINFO has the count in 36 bits, or 0. */
function statedFlacLength(head: Uint8Array): number {
  return asciiOf(head, 0, 4) === 'fLaC' && head.length >= 26
    ? (head[21] & 15) * 2 ** 32 + viewOf(head).getUint32(22)
    : 0;
}

export async function openCompressedAudio(
  source: ByteSource,
  head: Uint8Array,
  codec: Codec,
  host: Host,
): Promise<Container> {
  const stream = new AudioStream(source, codec, host.seeks);
  await stream.read(0, OPENING_SAMPLES);
  if (stream.samplesDecoded === 0) {
    throw new InputError(
      `No audio data could be decoded: the file is cut short, damaged, or not ${codec} at a rate up to 655 kHz.`,
    );
  }
  checkChannelCount(stream.channelCount);
  const estimate = statedFlacLength(head) || Math.round((stream.samplesDecoded * source.size) / stream.bytesRead);
  return {
    facts: {
      format: codec,
      channelCount: stream.channelCount,
      channelNames: speakersOfCodec(codec, stream.channelCount, head),
      sampleRateHz: known(stream.sampleRateHz, 'header'),
      sampleCount: stream.ended ? stream.samplesDecoded : Number.isFinite(estimate) ? estimate : undefined,
      sampleCountIsEstimate: !stream.ended,
    },
    read: (start, count) => stream.read(start, count),
  };
}
