import { joinFloats } from '../../dsp/stage';
import type { SoundBlock, SoundSink } from '../../frame/sound';
import type { GoOn } from '../sound-of';

const PIECE_VALUES = 2 ** 18;

interface Piece extends Omit<SoundBlock, 'samples'> {
  startS: number;
  /** A browser moves blobs to disk when they grow many. */
  blob: Blob;
}

/** A capture's sound, kept once it is recovered: a capture is far larger, and may decode slower than it plays. */
export class KeptSound {
  private readonly pieces: Piece[] = [];
  private readonly waiting: Float32Array[] = [];
  private waitingValues = 0;
  private layout = { sampleRateHz: 0, channelCount: 0 };
  private durationS = 0;

  readonly keep: SoundSink = ({ sampleRateHz, channelCount, samples }) => {
    const { layout } = this;
    if (sampleRateHz !== layout.sampleRateHz || channelCount !== layout.channelCount) {
      this.endPiece();
      this.layout = { sampleRateHz, channelCount };
    }
    this.waiting.push(samples.slice());
    if ((this.waitingValues += samples.length) >= PIECE_VALUES) this.endPiece();
  };

  async read(take: SoundSink, goOn: GoOn, fromS = 0): Promise<void> {
    this.endPiece();
    for (const { sampleRateHz, channelCount, startS, blob } of this.pieces) {
      const skippedBytes = 4 * channelCount * Math.max(0, Math.round((fromS - startS) * sampleRateHz));
      if (skippedBytes >= blob.size) continue;
      if (!(await goOn(startS / this.durationS))) return;
      take({ sampleRateHz, channelCount, samples: new Float32Array(await blob.slice(skippedBytes).arrayBuffer()) });
    }
  }

  private endPiece(): void {
    const { sampleRateHz, channelCount } = this.layout;
    const samples = joinFloats(this.waiting.splice(0)) as Float32Array<ArrayBuffer>;
    this.waitingValues = 0;
    if (samples.length === 0) return;
    this.pieces.push({ sampleRateHz, channelCount, startS: this.durationS, blob: new Blob([samples]) });
    this.durationS += samples.length / channelCount / sampleRateHz;
  }
}
