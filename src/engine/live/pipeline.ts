import { ReusedBuffer } from '../../dsp/stage';
import type { Frame } from '../../frame/frame';
import type { Band } from '../channel-plan';
import type { ListenRequest } from '../listen-modes';
import { Listener } from '../listener';
import { SignalWatch } from '../signal-watch';
import { LiveWaterfall } from './live-waterfall';
import { Ring } from './ring';
import { RingDecoder, type LoadedRequest } from './ring-decoder';

/** What lasts from one retune to the next. */
export interface Tuning {
  ring: Ring;
  decoder: RingDecoder;
  waterfall: LiveWaterfall;
  watch: SignalWatch;
  startS: number;
}

/** Everything that is done to live samples. It knows nothing of devices, so a benchmark can drive it. */
export class LivePipeline {
  tuning: Tuning | undefined;
  listener: Listener | undefined;
  private listening: { request: ListenRequest; sink(sound: Float32Array): void } | undefined;
  private droppedEarlier = 0;
  private readonly buffer = new ReusedBuffer();

  constructor(
    private request: LoadedRequest,
    private readonly sink: (frame: Frame) => void,
  ) {}

  get nowS(): number {
    return this.tuning ? this.tuning.ring.endSample / this.tuning.ring.band.sampleRateHz : 0;
  }

  get droppedBlocks(): number {
    return this.droppedEarlier + (this.tuning?.decoder.droppedBlocks ?? 0);
  }

  /** Whether the ring buffer can go on with samples of this band. */
  keepsRing({ kind, sampleRateHz }: Band): boolean {
    return this.tuning?.ring.band.kind === kind && this.tuning.ring.band.sampleRateHz === sampleRateHz;
  }

  retune(band: Band, type: Ring['type'], utcMs: number): void {
    const { nowS: startS } = this;
    this.endDecoder();
    const ring =
      this.tuning && this.keepsRing(band)
        ? this.tuning.ring
        : new Ring(band, type, Math.ceil(startS * band.sampleRateHz));
    ring.beginCapture(band, utcMs);
    const decoder = new RingDecoder(ring, this.request, this.sink);
    this.tuning = {
      ring,
      decoder,
      startS,
      waterfall: new LiveWaterfall(band, startS),
      watch: new SignalWatch(band.kind === 'iq' ? 2 : 1),
    };
    this.listen(this.listening);
  }

  setRequest(request: LoadedRequest): void {
    const names = ({ systems, areNamed }: LoadedRequest): string =>
      `${areNamed} ${systems.map(({ system }) => system.id).join()}`;
    const hasOtherSystems = names(request) !== names(this.request);
    this.request = request;
    if (hasOtherSystems) this.flush();
    else this.tuning?.decoder.grant(request);
  }

  listen(listening: LivePipeline['listening']): void {
    this.listening = listening;
    this.listener = listening && this.tuning && new Listener(this.tuning.ring.band, listening.request);
  }

  /** Cheap, so that it keeps up whatever the decoder does. */
  feed(block: Uint8Array): void {
    if (!this.tuning) return;
    const { ring, waterfall, watch } = this.tuning;
    const start = ring.endSample;
    ring.append(block);
    const samples = ring.samples(start, ring.endSample - start, this.buffer);
    waterfall.push(samples);
    watch.push(samples);
    if (this.listener) this.listening?.sink(this.listener.process(samples));
  }

  /** Decodes one block. False if there was none. */
  step(): boolean {
    return this.tuning?.decoder.step() ?? false;
  }

  /** Gives out the frames that the receivers still hold, and starts them afresh. */
  flush(): void {
    this.endDecoder();
    if (this.tuning) this.tuning.decoder = new RingDecoder(this.tuning.ring, this.request, this.sink);
  }

  private endDecoder(): void {
    this.tuning?.decoder.end();
    this.droppedEarlier = this.droppedBlocks;
  }
}
