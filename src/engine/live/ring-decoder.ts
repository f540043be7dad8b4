import { ReusedBuffer } from '../../dsp/stage';
import type { Frame } from '../../frame/frame';
import { Decoder, type ChannelStatus, type ChannelWishes } from '../decoder';
import type { LoadedSystem } from '../systems';
import { ruledOutOf } from '../ruled-out';
import type { Ring } from './ring';

const BLOCK_S = 0.025;
/** Any further behind than this, and blocks are dropped. */
const MOST_LAG_S = 2;

export interface LoadedRequest {
  systems: readonly LoadedSystem[];
  areNamed: boolean;
  wishes: ChannelWishes;
  wished: readonly LoadedSystem[];
}

/** Decodes from the ring buffer at its own pace. There is no queue, only a cursor, so nothing can grow. */
export class RingDecoder {
  droppedBlocks = 0;
  private decoder: Decoder;
  private cursor: number;
  private readonly blockSamples: number;
  private readonly buffer = new ReusedBuffer();

  constructor(
    private readonly ring: Ring,
    private request: LoadedRequest,
    private readonly sink: (frame: Frame) => void,
  ) {
    this.cursor = ring.endSample;
    this.blockSamples = Math.ceil(BLOCK_S * ring.band.sampleRateHz);
    this.decoder = this.start();
  }

  /** Decodes one block. False if there was none. */
  step(): boolean {
    const { ring, blockSamples } = this;
    const waitingBlocks = Math.floor((ring.endSample - this.cursor) / blockSamples);
    if (waitingBlocks * BLOCK_S > MOST_LAG_S) {
      this.decoder.end();
      this.droppedBlocks += waitingBlocks - 1;
      this.cursor += (waitingBlocks - 1) * blockSamples;
      this.decoder = this.start();
    }
    if (waitingBlocks === 0) return false;
    this.decoder.push([ring.samples(this.cursor, blockSamples, this.buffer)]);
    this.cursor += blockSamples;
    return true;
  }

  grant(request: LoadedRequest): void {
    this.request = request;
    this.decoder.grant(request.wishes, request.wished);
  }

  channels(): ChannelStatus[] {
    return this.decoder.channels();
  }

  get ruledOut(): string[] {
    const { systems, areNamed } = this.request;
    return ruledOutOf(
      this.ring.band,
      systems.map(({ system }) => system),
      areNamed,
    );
  }

  end(): void {
    while (this.step());
    this.decoder.push([this.ring.samples(this.cursor, this.blockSamples, this.buffer)]);
    this.decoder.end();
  }

  private start(): Decoder {
    const { systems, areNamed, wishes, wished } = this.request;
    const { band } = this.ring;
    const sink = (frame: Frame): void => this.sink({ ...frame, utcMs: this.ring.utcAt(frame.timeS ?? 0) });
    const decoder = new Decoder({ band, systems, areNamed, startS: this.cursor / band.sampleRateHz }, sink);
    decoder.grant(wishes, wished);
    return decoder;
  }
}
