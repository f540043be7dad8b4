import type { Frame } from '../frame/frame';
import type { Tile } from '../measure/level-bytes';
import { browserHost } from '../sources/browser-host';
import { blobSource } from '../sources/byte-source';
import type { Description, Overrides } from '../sources/description';
import { inputsOf, type Input, type Opened } from '../sources/open';
import { Pacer } from '../sources/pacing';
import { decodeInput, type InputOutcome } from './decode-input';
import { decodeLog } from './decode-log';
import type { DecodeRequest } from './decode-recording';
import type { ChannelStatus } from './decoder';
import { FilePlayer } from './file-player';
import type { ListenRequest, ListenStatus } from './listen-modes';
import { accessOf, type SampleAccess } from './samples';
import { REPORT_MS, Scope } from './scope';
import { makeTile, type TileRequest } from './spectrogram';

/** Names one input among some files. It comes with every call, so a worker that was restarted has lost nothing. */
export interface FileRef {
  /** Tells one set of files from another. */
  key: string;
  files: readonly File[];
  index: number;
  overrides: Overrides;
}

export interface DecodeProgress {
  fraction: number;
  channels: ChannelStatus[];
}

/** Where frames go: the store, in another worker. */
export interface FrameOutlet {
  add(frames: Frame[]): Promise<void>;
}

/** Remembers the answers for the last two keys: what is shown, and what is being opened. */
class Recent<T> {
  private readonly answers = new Map<string, Promise<T>>();

  get(key: string, make: () => Promise<T>): Promise<T> {
    const answer = this.answers.get(key) ?? make();
    this.answers.delete(key);
    this.answers.set(key, answer);
    for (const old of [...this.answers.keys()].slice(0, -2)) this.answers.delete(old);
    return answer;
  }
}

/** Files, for the page. One worker runs this to decode, and another to draw, so that neither waits for the other. */
export class FileService extends Scope<FileRef> {
  private readonly inputs = new Recent<Input[]>();
  private readonly opened = new Recent<Opened>();
  private turn = 0;
  private player: FilePlayer | undefined;

  async names(ref: FileRef): Promise<string[]> {
    return (await this.inputsOf(ref)).map(({ name }) => name);
  }

  /** Fails, with the cause, for what cannot be read. A missing sample rate is the caller's to ask for. */
  async describe(ref: FileRef, request: DecodeRequest): Promise<Description> {
    const opened = await this.open(ref);
    if ('lines' in opened) await decodeLog(opened, request, { onFrames: (frames) => frames.length === 0 });
    return opened.description;
  }

  async decode(
    ref: FileRef,
    request: DecodeRequest,
    outlet: FrameOutlet,
    onProgress: (progress: DecodeProgress) => void,
  ): Promise<InputOutcome & { wasCancelled: boolean }> {
    const turn = ++this.turn;
    const pacer = new Pacer();
    const waiting: Frame[] = [];
    let sending: Promise<void> = Promise.resolve();
    let reportedMs = 0;
    const outcome = await decodeInput((await this.inputsOf(ref))[ref.index], ref.overrides, request, {
      onFrames: async (frames, progress) => {
        for (const frame of frames) waiting.push(frame);
        if (performance.now() - reportedMs > REPORT_MS || waiting.length > 5000) {
          await sending;
          sending = outlet.add(waiting.splice(0));
          onProgress({ fraction: progress.fraction ?? 0, channels: progress.channels() });
          reportedMs = performance.now();
        }
        await pacer.breathe();
        return turn === this.turn;
      },
    });
    await Promise.all([sending, outlet.add(waiting)]);
    return { ...outcome, wasCancelled: turn !== this.turn };
  }

  cancel(): void {
    this.turn++;
  }

  async tile(ref: FileRef, request: TileRequest): Promise<Tile> {
    return makeTile(await this.access(ref), request);
  }

  async demo(systemId: string): Promise<File> {
    return (await import('./demo')).demoOf(systemId);
  }

  async play(ref: FileRef, request: ListenRequest, fromS: number, speaker: MessagePort): Promise<void> {
    const access = await this.access(ref);
    this.stopListening();
    this.player = new FilePlayer(access, request, fromS, speaker);
  }

  retuneListening(request: ListenRequest): void {
    this.player?.retune(request);
  }

  listenStatus(): ListenStatus | undefined {
    return this.player?.status();
  }

  stopListening(): void {
    this.player?.stop();
    this.player = undefined;
  }

  protected async access(ref: FileRef): Promise<SampleAccess> {
    const opened = await this.open(ref);
    if (!('read' in opened)) throw new Error('This file holds no samples.');
    return accessOf(opened);
  }

  private inputsOf({ key, files }: FileRef): Promise<Input[]> {
    return this.inputs.get(key, () =>
      inputsOf(
        files.map((file) => blobSource(file.name, file)),
        browserHost,
      ),
    );
  }

  protected open(ref: FileRef): Promise<Opened> {
    const { key, index, overrides } = ref;
    return this.opened.get(JSON.stringify([key, index, overrides]), async () =>
      (await this.inputsOf(ref))[index].open(overrides),
    );
  }
}
