import { Listener } from './listener';
import { SOUND_RATE_HZ, type ListenRequest, type ListenStatus } from './listen-modes';
import type { SampleAccess } from './samples';
import type { FromSpeaker, ToSpeaker } from './speaker-queue';

const PIECE_S = 0.1;
const AHEAD_S = 0.3;

/** Plays a channel of a file, as fast as the speaker takes it. */
export class FilePlayer {
  private listener: Listener;
  private position: number;
  private queuedS = 0;
  private isReading = false;
  private isAtEnd = false;

  constructor(
    private readonly access: SampleAccess,
    request: ListenRequest,
    fromS: number,
    private readonly speaker: MessagePort,
  ) {
    this.listener = new Listener(access.band, request);
    this.position = Math.round(fromS * access.band.sampleRateHz);
    speaker.onmessage = ({ data }: MessageEvent<FromSpeaker>) => {
      this.queuedS = data.queuedS;
      this.fill().catch(() => (this.isAtEnd = true));
    };
  }

  retune(request: ListenRequest): void {
    this.listener = new Listener(this.access.band, request);
  }

  /** Undefined once the file has been played to its end. */
  status(): ListenStatus | undefined {
    const { levelDbfs, isOpen, isStereo } = this.listener;
    const timeS = this.position / this.access.band.sampleRateHz - this.queuedS;
    return this.isAtEnd && this.queuedS < 1.5 * PIECE_S ? undefined : { levelDbfs, isOpen, isStereo, timeS };
  }

  stop(): void {
    this.speaker.close();
  }

  private async fill(): Promise<void> {
    if (this.isReading || this.isAtEnd || this.queuedS > AHEAD_S) return;
    this.isReading = true;
    const count = Math.ceil(PIECE_S * this.access.band.sampleRateHz);
    const [samples] = await this.access.read(this.position, count);
    this.isAtEnd = samples.length === 0;
    this.position += count;
    const sound = this.listener.process(samples).slice();
    this.queuedS += sound.length / 2 / SOUND_RATE_HZ;
    this.speaker.postMessage(sound satisfies ToSpeaker, [sound.buffer]);
    this.isReading = false;
  }
}
