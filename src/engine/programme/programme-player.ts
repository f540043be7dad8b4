import { Resampler } from '../../dsp/resampler';
import type { SoundBlock, SoundSink } from '../../frame/sound';
import type { ConversionOutput } from '../../measure/multichannel/conversion';
import { Mixer } from '../../measure/multichannel/mixer';
import { SOUND_RATE_HZ } from '../listen-modes';
import type { GoOn } from '../sound-of';
import type { FromSpeaker, ToSpeaker } from '../speaker-queue';

const PIECE_S = 0.1;
const PIECE_FLOATS = 2 * Math.round(PIECE_S * SOUND_RATE_HZ);
const AHEAD_S = 0.3;
/** The speaker starts only with some sound in hand, and many captures last a few milliseconds. */
const TAIL_PIECES = 2;

const secondsOf = (piece: Float32Array): number => piece.length / 2 / SOUND_RATE_HZ;

/** Plays two outputs, left and right, as fast as the speaker takes them. */
export class ProgrammePlayer {
  private readonly mixer: Mixer;
  private readonly pieces: Float32Array<ArrayBuffer>[] = [];
  private resampler: Resampler | undefined;
  private rateHz = SOUND_RATE_HZ;
  private sentS = 0;
  private queuedS = 0;
  private isStopped = false;
  private wake: (() => void) | undefined;

  constructor(
    outputs: readonly ConversionOutput[],
    gain: number,
    private readonly speaker: MessagePort,
  ) {
    this.mixer = new Mixer(outputs, gain);
    speaker.onmessage = ({ data }: MessageEvent<FromSpeaker>) => {
      this.queuedS = data.queuedS;
      this.wake?.();
    };
  }

  /** Ends when all has been heard, or when it is stopped. */
  async play(read: (take: SoundSink, goOn: GoOn) => Promise<void>, onPlayed: (seconds: number) => void): Promise<void> {
    const send = async (): Promise<boolean> => {
      for (const piece of this.pieces.splice(0)) {
        await this.queuedUnder(AHEAD_S);
        if (this.isStopped) break;
        onPlayed(Math.max(0, this.sentS - this.queuedS));
        this.sentS += secondsOf(piece);
        this.queuedS += secondsOf(piece);
        this.speaker.postMessage(piece satisfies ToSpeaker, [piece.buffer]);
      }
      return !this.isStopped;
    };
    await read((block) => this.add(block), send);
    for (let count = 0; count < TAIL_PIECES; count++) this.pieces.push(new Float32Array(PIECE_FLOATS));
    await send();
    await this.queuedUnder((TAIL_PIECES - 0.5) * PIECE_S);
  }

  stop(): void {
    this.isStopped = true;
    this.wake?.();
    this.speaker.close();
  }

  private async queuedUnder(seconds: number): Promise<void> {
    while (!this.isStopped && this.queuedS >= seconds) await new Promise<void>((resolve) => (this.wake = resolve));
  }

  private add(block: SoundBlock): void {
    const { sampleRateHz, samples } = this.mixer.process(block);
    if (sampleRateHz !== this.rateHz)
      this.resampler = sampleRateHz === SOUND_RATE_HZ ? undefined : new Resampler(2, sampleRateHz, SOUND_RATE_HZ);
    this.rateHz = sampleRateHz;
    const sound = this.resampler?.process(samples) ?? samples;
    for (let at = 0; at < sound.length; at += PIECE_FLOATS) this.pieces.push(sound.slice(at, at + PIECE_FLOATS));
  }
}
