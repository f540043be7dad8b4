import { recordingsFolder } from '../../sources/recordings-folder';
import { Recorder, type DiskFile, type RecordingFormat } from './recorder';
import type { Ring } from './ring';

export interface RecordingStatus {
  name: string;
  durationS: number;
  byteCount: number;
  isRunning: boolean;
  /** Why it ended, if the user did not end it. */
  cause?: string;
}

/** Only workers have this, so the DOM's types lack it. */
type SyncFileHandle = FileSystemFileHandle & { createSyncAccessHandle(): Promise<DiskFile> };

/** Starts and ends recordings, and turns a failing disk into a recording that ended early. */
export class RecordingDesk {
  private recorder: Recorder | undefined;
  private ended: RecordingStatus | undefined;

  get status(): RecordingStatus | undefined {
    const { recorder } = this;
    return recorder
      ? { name: recorder.name, durationS: recorder.durationS, byteCount: recorder.dataBytes, isRunning: true }
      : this.ended;
  }

  async start(ring: Ring, format: RecordingFormat): Promise<void> {
    this.stop();
    const { centerHz, kind } = ring.band;
    const stamp = new Date()
      .toISOString()
      .replace(/[-:]|\.\d+/g, '')
      .replace('T', '_');
    const name = `Baudscope_${stamp}${centerHz ? `_${centerHz}Hz` : ''}_${kind === 'iq' ? 'IQ' : 'AF'}.${format}`;
    const handle = (await (await recordingsFolder()).getFileHandle(name, { create: true })) as SyncFileHandle;
    const file = await handle.createSyncAccessHandle();
    try {
      this.recorder = new Recorder(ring, format, name, file);
    } catch (error) {
      file.close();
      throw error;
    }
  }

  step(): void {
    try {
      this.recorder?.step();
    } catch (error) {
      this.stop(
        (error as Error).name === 'QuotaExceededError' ? "The browser's storage is full." : (error as Error).message,
      );
    }
  }

  beforeRetune(centerHz: number | undefined, keepsRing: boolean): void {
    if (!keepsRing) this.stop('The sample rate changed.');
    else if (this.recorder?.canFollow(centerHz) === false) this.stop('The file cannot hold another centre frequency.');
  }

  stop(cause?: string): void {
    const { recorder } = this;
    if (!recorder) return;
    let fault: string | undefined;
    try {
      recorder.finish();
    } catch (error) {
      fault = (error as Error).message;
    }
    const { name, durationS, dataBytes: byteCount } = recorder;
    this.ended = { name, durationS, byteCount, isRunning: false, cause: cause ?? fault };
    this.recorder = undefined;
  }
}
