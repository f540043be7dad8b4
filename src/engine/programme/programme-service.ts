import type { SoundSink } from '../../frame/sound';
import { safeGainOf, type Conversion } from '../../measure/multichannel/conversion';
import type { Readings } from '../../measure/multichannel/meters';
import { Pacer } from '../../sources/pacing';
import { PcmParts } from '../../sources/pcm-parts';
import { FileService, type FileRef } from '../file-service';
import { REPORT_MS } from '../scope';
import { isStudioCapture, readSound, type GoOn } from '../sound-of';
import { KeptSound } from './kept-sound';
import { measureProgramme, ProgrammeWriter, type Measured, type Programme, type SoundReading } from './programme';
import { ProgrammePlayer } from './programme-player';

export type ProgrammeJob = 'measure' | 'save';

export interface Saved {
  files: { suffix: string; blob: Blob }[];
  notices: string[];
}

/** What need not be found again when the order or the conversion changes. */
interface Memory {
  key: string;
  sound?: KeptSound;
  readings?: Readings;
}

/** Multichannel sound, for the page. A job that is cancelled, or overtaken by the next of its kind, fails with an AbortError. */
export class ProgrammeService extends FileService {
  private memory: Memory = { key: '' };
  private readonly jobs = new Map<ProgrammeJob, AbortController>();
  private programmePlayer: ProgrammePlayer | undefined;

  async measureSound(ref: FileRef, programme: Programme, onProgress: (fraction: number) => void): Promise<Measured> {
    const memory = this.memoryOf(ref);
    const measured = await measureProgramme(this.startJob('measure', ref, onProgress), programme, memory.readings);
    memory.readings = measured.readings;
    return measured;
  }

  async saveSound(
    ref: FileRef,
    programme: Programme,
    gainDb: number,
    onProgress: (fraction: number) => void,
  ): Promise<Saved> {
    const files: Saved['files'] = [];
    const parts = new PcmParts((suffix) => {
      const blobs: Blob[] = [];
      return {
        name: suffix ? `the file that ends in ${suffix}.wav` : 'a WAV file',
        append: (pieces) => blobs.push(new Blob(pieces)),
        close: (header, padding) =>
          files.push({ suffix, blob: new Blob([header, ...blobs, padding], { type: 'audio/wav' }) }),
      };
    });
    const writer = new ProgrammeWriter(parts, programme, gainDb);
    await this.startJob('save', ref, onProgress)(writer.take);
    return { files, notices: writer.finish().notices };
  }

  cancelJob(job: ProgrammeJob): void {
    this.jobs.get(job)?.abort();
  }

  /** Ends when the playing does. The mix is lowered so that it cannot clip. */
  playSound(
    ref: FileRef,
    stereo: Conversion,
    fromS: number,
    speaker: MessagePort,
    onTime: (timeS: number) => void,
  ): Promise<void> {
    this.stopListening();
    this.programmePlayer = new ProgrammePlayer(stereo.outputs, safeGainOf(stereo), speaker);
    return this.programmePlayer.play(
      (take, goOn) => this.read(ref, take, goOn, fromS),
      (seconds) => onTime(fromS + seconds),
    );
  }

  override stopListening(): void {
    this.programmePlayer?.stop();
  }

  private memoryOf({ key, index, overrides }: FileRef): Memory {
    const whole = JSON.stringify([key, index, overrides]);
    return this.memory.key === whole ? this.memory : (this.memory = { key: whole });
  }

  private startJob(job: ProgrammeJob, ref: FileRef, onProgress: (fraction: number) => void): SoundReading {
    this.cancelJob(job);
    const controller = new AbortController();
    this.jobs.set(job, controller);
    const pacer = new Pacer();
    let reportedMs = performance.now();
    return (take) =>
      this.read(ref, take, async (fraction) => {
        if (performance.now() - reportedMs > REPORT_MS) {
          reportedMs = performance.now();
          onProgress(fraction);
        }
        await pacer.breathe();
        controller.signal.throwIfAborted();
        return true;
      });
  }

  private async read(ref: FileRef, take: SoundSink, goOn: GoOn, fromS = 0): Promise<void> {
    const memory = this.memoryOf(ref);
    const opened = await this.open(ref);
    if (!isStudioCapture(opened.description)) return readSound(opened, take, goOn, fromS);
    if (!memory.sound) {
      const sound = new KeptSound();
      const progress = { isWhole: true };
      await readSound(opened, sound.keep, async (fraction) => (progress.isWhole &&= await goOn(fraction)));
      if (!progress.isWhole) return;
      memory.sound = sound;
    }
    return memory.sound.read(take, goOn, fromS);
  }
}
