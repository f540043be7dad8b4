import type { Frame } from '../../frame/frame';
import type { Tile } from '../../measure/level-bytes';
import type { LiveFaultKind } from '../../sources/live-fault';
import { nextTask } from '../../sources/pacing';
import type { StickIdentity, StickSettings } from '../../sources/rtl-sdr/settings';
import { StickStream } from '../../sources/rtl-sdr/stream';
import { pickSound, type SoundInput } from '../../sources/sound-input';
import type { Band } from '../channel-plan';
import type { DecodeRequest } from '../decode-recording';
import type { ChannelStatus } from '../decoder';
import type { FrameOutlet } from '../file-service';
import type { ListenRequest, ListenStatus } from '../listen-modes';
import type { SampleAccess } from '../samples';
import { Scope } from '../scope';
import type { Levels } from '../signal-watch';
import type { ToSpeaker } from '../speaker-queue';
import { loadSystems } from '../systems';
import { TunerError } from '../tuner-error';
import { BandScan, SCAN_CENTERS_HZ, SCAN_RATE_HZ, type ScannedStation } from './band-scan';
import { LivePipeline } from './pipeline';
import type { RecordingFormat } from './recorder';
import { RecordingDesk, type RecordingStatus } from './recording-desk';
import type { LoadedRequest } from './ring-decoder';

const SCAN_POLL_MS = 250;

export interface LiveStatus {
  band: Band;
  nowS: number;
  /** When the present tuning began. */
  tunedAtS: number;
  /** The earliest time that the ring buffer holds. */
  earliestS: number;
  /** New since the last status. */
  rows: Tile;
  levels: Levels;
  channels: ChannelStatus[];
  ruledOut: string[];
  lostS: number;
  droppedBlocks: number;
  correctionPpm?: number;
  fault?: { name: LiveFaultKind; message: string };
  recording?: RecordingStatus;
  scan?: { fraction: number; stations: ScannedStation[] };
}

async function load({ systems, wishes = { added: [], removed: [] } }: DecodeRequest): Promise<LoadedRequest> {
  const wished = wishes.added.length > 0 ? await loadSystems(wishes.added.map(({ system }) => system)) : [];
  return { systems: await loadSystems(systems), areNamed: systems.length > 0, wishes, wished };
}

/** One live session, for the page: from an RTL-SDR, or from a sound card's worklet. */
export class LiveService extends Scope<null> {
  private pipeline: LivePipeline | undefined;
  private outlet: FrameOutlet | undefined;
  private stick: StickStream | undefined;
  private microphone: MessagePort | undefined;
  private speaker: MessagePort | undefined;
  private readonly desk = new RecordingDesk();
  private tunerError = new TunerError();
  private readonly waiting: Frame[] = [];
  private fault: LiveStatus['fault'];
  private lostS = 0;
  private isDecoding = false;
  private scanning: { frames: Frame[]; fraction: number; scan: BandScan } | undefined;

  async startStick(identity: StickIdentity, settings: StickSettings, request: DecodeRequest): Promise<void> {
    await this.prepare(request);
    const stick = new StickStream(identity, settings, {
      onTuned: (tuned) => this.retune({ kind: 'iq', ...tuned, audioChannels: [0] }, 'u8'),
      onSamples: (block) => this.feed(block),
      onLost: (seconds) => (this.lostS += seconds),
      onFault: (fault) => {
        if (fault && !this.fault) this.flush();
        this.fault = fault && { name: fault.name, message: fault.message };
      },
    });
    await stick.start();
    this.stick = stick;
  }

  async setStick(settings: StickSettings): Promise<void> {
    await this.stick?.set(settings);
  }

  /** May be called again, with another device or rate; the session's clock runs on. */
  async startSound(
    microphone: MessagePort,
    sampleRateHz: number,
    input: SoundInput,
    request: DecodeRequest,
  ): Promise<void> {
    await this.prepare(request);
    this.microphone?.close();
    this.microphone = microphone;
    this.retune({ kind: input === 'iq' ? 'iq' : 'audio', sampleRateHz, audioChannels: [0] }, 'f32');
    microphone.onmessage = ({ data }: MessageEvent<Float32Array>) =>
      this.feed(new Uint8Array(pickSound(data, input).buffer));
  }

  /** Frames wait until there is somewhere to send them. */
  connect(outlet: FrameOutlet): void {
    this.outlet = outlet;
  }

  async setRequest(request: DecodeRequest): Promise<void> {
    this.pipeline?.setRequest(await load(request));
  }

  /** Lets go of the device. The ring buffer stays, for the eye diagrams of the last frames. */
  async stop(): Promise<RecordingStatus | undefined> {
    this.scanning = undefined;
    this.microphone?.close();
    this.stopListening();
    await this.stick?.close();
    this.stick = this.fault = undefined;
    this.flush();
    return this.stopRecording();
  }

  status(): LiveStatus | undefined {
    const { pipeline, lostS, fault, scanning } = this;
    if (!pipeline?.tuning) return undefined;
    const { ring, decoder, waterfall, watch, startS } = pipeline.tuning;
    return {
      ...{
        band: ring.band,
        nowS: pipeline.nowS,
        tunedAtS: startS,
        earliestS: ring.firstSample / ring.band.sampleRateHz,
      },
      ...{
        rows: waterfall.take(),
        levels: watch.takeLevels(),
        channels: decoder.channels(),
        ruledOut: decoder.ruledOut,
      },
      ...{ lostS, fault, droppedBlocks: pipeline.droppedBlocks, correctionPpm: this.tunerError.correctionPpm },
      recording: this.desk.status,
      scan: scanning && { fraction: scanning.fraction, stations: scanning.scan.stations },
    };
  }

  listen(request: ListenRequest, speaker: MessagePort): void {
    this.stopListening();
    this.speaker = speaker;
    this.retuneListening(request);
  }

  retuneListening(request: ListenRequest): void {
    const sink = (sound: Float32Array): void => this.speaker?.postMessage(sound.slice() satisfies ToSpeaker);
    if (this.speaker) this.pipeline?.listen({ request, sink });
  }

  listenStatus(): ListenStatus | undefined {
    const listener = this.pipeline?.listener;
    return listener && { levelDbfs: listener.levelDbfs, isOpen: listener.isOpen, isStereo: listener.isStereo };
  }

  stopListening(): void {
    this.pipeline?.listen(undefined);
    this.speaker?.close();
    this.speaker = undefined;
  }

  async record(format: RecordingFormat): Promise<void> {
    if (this.pipeline?.tuning) await this.desk.start(this.pipeline.tuning.ring, format);
  }

  stopRecording(): RecordingStatus | undefined {
    this.desk.stop();
    return this.desk.status;
  }

  /** Steps through the FM band. The caller tunes back afterwards. */
  async scan(settings: StickSettings): Promise<ScannedStation[]> {
    const scanning = (this.scanning = { frames: [] as Frame[], fraction: 0, scan: new BandScan() });
    await this.setRequest({ systems: ['rds'] });
    for (const [step, centerHz] of SCAN_CENTERS_HZ.entries()) {
      if (this.scanning !== scanning || this.fault) break;
      scanning.fraction = step / SCAN_CENTERS_HZ.length;
      await this.setStick({ ...settings, centerHz, sampleRateHz: SCAN_RATE_HZ });
      for (let isDone = false; !isDone && this.scanning === scanning && !this.fault && this.pipeline?.tuning;) {
        await new Promise((resolve) => setTimeout(resolve, SCAN_POLL_MS));
        const { tuning, nowS } = this.pipeline;
        isDone = await scanning.scan.update(tuning, scanning.frames.splice(0), nowS - tuning.startS);
      }
    }
    if (this.scanning === scanning) this.scanning = undefined;
    return scanning.scan.stations;
  }

  stopScan(): void {
    this.scanning = undefined;
  }

  protected access(): Promise<SampleAccess> {
    const ring = this.pipeline?.tuning?.ring;
    return ring ? Promise.resolve(ring) : Promise.reject(new Error('Nothing has been received yet.'));
  }

  private async prepare(request: DecodeRequest): Promise<void> {
    const loaded = await load(request);
    this.pipeline?.setRequest(loaded);
    this.pipeline ??= new LivePipeline(loaded, (frame) => {
      this.waiting.push(frame);
      this.scanning?.frames.push(frame);
      this.tunerError.add(frame);
    });
  }

  private retune(band: Band, type: 'u8' | 'f32'): void {
    this.desk.beforeRetune(band.centerHz, this.pipeline?.keepsRing(band) ?? true);
    this.pipeline?.retune(band, type, Date.now());
    this.tunerError = new TunerError();
  }

  private feed(block: Uint8Array): void {
    this.pipeline?.feed(block);
    this.desk.step();
    if (!this.isDecoding) void this.decode();
  }

  /** One block a task, so that finished reads are taken, and made again, between any two. */
  private async decode(): Promise<void> {
    this.isDecoding = true;
    do {
      this.send();
      await nextTask();
    } while (this.pipeline?.step());
    this.isDecoding = false;
  }

  private flush(): void {
    this.pipeline?.flush();
    this.send();
  }

  private send(): void {
    if (this.outlet && this.waiting.length > 0) void this.outlet.add(this.waiting.splice(0));
  }
}
