/** Both ends of the sound card. Each is handed a port to a worker, so that sound never passes through the page. */
import { SpeakerQueue, type FromSpeaker, type ToSpeaker } from '../src/engine/speaker-queue';

const BLOCK_SAMPLES = 2048;
const QUANTA_PER_REPORT = 8;

class Microphone extends AudioWorkletProcessor {
  private worker: MessagePort | undefined;
  private block = new Float32Array(2 * BLOCK_SAMPLES);
  private filled = 0;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<MessagePort>) => (this.worker = data);
  }

  process([[left, right = left]]: (Float32Array | undefined)[][]): boolean {
    for (let n = 0; left && right && n < left.length; n++) {
      this.block[this.filled++] = left[n];
      this.block[this.filled++] = right[n];
      if (this.filled < this.block.length) continue;
      this.worker?.postMessage(this.block, [this.block.buffer]);
      this.block = new Float32Array(2 * BLOCK_SAMPLES);
      this.filled = 0;
    }
    return true;
  }
}

class Speaker extends AudioWorkletProcessor {
  private worker: MessagePort | undefined;
  private readonly queue = new SpeakerQueue();
  private quanta = 0;

  constructor() {
    super();
    this.port.onmessage = ({ data: worker }: MessageEvent<MessagePort>) => {
      this.worker = worker;
      worker.onmessage = ({ data }: MessageEvent<ToSpeaker>) => this.queue.add(data);
    };
  }

  process(_inputs: Float32Array[][], [[left, right]]: Float32Array[][]): boolean {
    this.queue.play(left, right);
    if (this.quanta++ % QUANTA_PER_REPORT === 0)
      this.worker?.postMessage({ queuedS: this.queue.queuedS } satisfies FromSpeaker);
    return true;
  }
}

registerProcessor('microphone', Microphone);
registerProcessor('speaker', Speaker);
