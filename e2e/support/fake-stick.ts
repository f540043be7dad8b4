/**
 * An RTL-SDR at the level of its registers, in place of `navigator.usb`. The real driver runs against it, and it plays
 * its stations where the registers say that the stick is tuned. It is put in front of the app's scripts by the tests.
 */
import { Mixer } from '../../src/dsp/mixer';
import { Random } from '../../src/dsp/random';
import { Resampler } from '../../src/dsp/resampler';
import { encodeSamples } from '../../src/sources/write-samples';

export interface FakeSetup {
  model?: keyof typeof MODELS;
  fault?: 'cancel' | 'denied' | 'claimed';
  isAllowed?: boolean;
  crystalErrorPpm?: number;
  /** Plays this much over and over, so that the fake itself costs nothing in a long run. */
  loopS?: number;
  stations?: { url: string; sampleRateHz: number; centerHz: number }[];
}

const MODELS = {
  r820t: { name: 'RTL2838UHIDIR', address: 0x34, crystalHz: 28.8e6, fineTune: 0x04 },
  r828d: { name: 'RTL2838UHIDIR', address: 0x74, crystalHz: 16e6, fineTune: 0x08 },
  v4: { name: 'Blog V4', address: 0x74, crystalHz: 28.8e6, fineTune: 0x08 },
  v4l: { name: 'Blog V4L', address: 0x34, crystalHz: 28.8e6, fineTune: 0x08 },
  e4000: { name: 'RTL2838UHIDIR', address: 0xc8, crystalHz: 28.8e6, fineTune: 0 },
};
const [SYSTEM, I2C, WRITE] = [0x200, 0x600, 0x10];
const NOISE = new Random(1).addNoise(new Float32Array(2 ** 20), 0.02);
const gone = () => new DOMException('The device was disconnected.', 'NotFoundError');

export class FakeStick {
  vendorId = 0x0bda;
  productId = 0x2838;
  serialNumber = '00000001';
  /** As on Windows. */
  manufacturerName = null;
  productName;
  configuration: object | null = null;
  isPlugged = true;
  isOpen = false;
  /** Set by tests: reads that will stall, and seconds of samples that will never arrive. */
  stalls = 0;
  skipS = 0;
  /** Watched by tests. */
  overlappingControls = 0;
  dividerWrites = 0;
  leastPendingReads = Infinity;
  readonly tuner = new Uint8Array(32);
  private readonly demodulator = new Uint8Array(16 * 256);
  private readonly system = new Map();
  private readonly model;
  private controls = 0;
  private pendingReads = 0;
  private readCount = 0;
  private dueMs = 0;
  private noiseAt = 0;
  private lastRead: Promise<unknown> = Promise.resolve();
  private players = { key: '', list: [] };
  private readonly looped: Uint8Array[] = [];
  private blockCount = 0;

  constructor(private readonly setup: FakeSetup) {
    this.model = MODELS[setup.model ?? 'r820t'];
    this.productName = this.model.name;
  }

  get sampleRateHz() {
    const ratio = new DataView(this.demodulator.buffer).getUint32(256 + 0x9f);
    return (28.8e6 * 2 ** 22) / (ratio | ((ratio & 0x08000000) << 1));
  }

  get centerHz() {
    const { tuner, demodulator } = this;
    if (demodulator[256 + 0x15] === 0) {
      const steps = new DataView(demodulator.buffer).getUint32(256 + 0x18) & 0x3fffff;
      return demodulator[0x06] === 0x90 ? ((2 ** 22 - steps) * 28.8e6) / 2 ** 22 : NaN;
    }
    const divider = 13 + 4 * (tuner[0x14] & 63) + (tuner[0x14] >> 6) + (256 * tuner[0x16] + tuner[0x15]) / 65_536;
    const crystalHz = this.model.crystalHz * (1 + (this.setup.crystalErrorPpm ?? 0) / 1e6);
    const isUpconverted = this.setup.model === 'v4' && (tuner[0x06] & 8) !== 0;
    return (2 * crystalHz * divider) / (2 << (tuner[0x10] >> 5)) - 3.57e6 - (isUpconverted ? 28.8e6 : 0);
  }

  get hasBiasTee() {
    return (this.system.get(0x3001) & 1) === 1;
  }

  async open() {
    if (this.setup.fault === 'denied') throw new DOMException('Access denied.', 'SecurityError');
    this.isOpen = true;
  }
  async close() {
    this.isOpen = false;
  }
  async selectConfiguration() {
    this.configuration = {};
  }
  async claimInterface() {
    if (!this.configuration)
      throw new DOMException('The device must have a configuration selected.', 'InvalidStateError');
    if (this.setup.fault === 'claimed') throw new DOMException('Unable to claim interface.', 'NetworkError');
  }
  async releaseInterface() {}
  async clearHalt() {}

  controlTransferOut({ index, value }, buffer) {
    const bytes = new Uint8Array(buffer);
    const block = index & ~WRITE;
    return this.control(() => {
      if (block === I2C && value !== this.model.address) return { status: 'stall' };
      if (block === I2C && bytes.length === 2) this.tuner[bytes[0]] = bytes[1];
      else if (block === SYSTEM) this.system.set(value, bytes[0]);
      else if (block < 16) this.demodulator.set(bytes, 256 * block + (value >> 8));
      if (block === I2C && bytes[0] === 0x14) this.dividerWrites++;
      return { status: 'ok' };
    });
  }

  controlTransferIn({ index, value }, length) {
    return this.control(() => {
      if (index === I2C && value !== this.model.address) return { status: 'stall' };
      const bytes = new Uint8Array(length);
      bytes.set(
        index === I2C ? [0x69, 0, 2, 0, this.model.fineTune] : [index === SYSTEM ? (this.system.get(value) ?? 0) : 0],
      );
      return { status: 'ok', data: new DataView(bytes.buffer) };
    });
  }

  /** Reads end in order, each when the stick would have sampled it. */
  transferIn(_endpoint, length) {
    if (this.pendingReads++ === 0) this.dueMs = performance.now();
    const read = this.lastRead.then(async () => {
      this.dueMs += 1000 * (length / 2 / this.sampleRateHz + this.skipS);
      this.skipS = 0;
      if (this.isPlugged && this.isOpen)
        await new Promise((resolve) => setTimeout(resolve, this.dueMs - performance.now()));
      this.pendingReads--;
      if (!this.isPlugged || !this.isOpen) throw gone();
      this.leastPendingReads = Math.min(this.leastPendingReads, this.pendingReads);
      const bytes = await this.sample(length / 2);
      return this.stalls > 0 && this.stalls--
        ? { status: 'stall' }
        : { status: 'ok', data: new DataView(bytes.buffer) };
    });
    this.lastRead = read.catch(() => undefined);
    return read;
  }

  private async control(answer) {
    if (!this.isPlugged) throw gone();
    if (this.controls++ > 0) this.overlappingControls++;
    // Now and then a real pause, in which another caller could break in.
    await (this.readCount++ % 8 === 0 ? new Promise((resolve) => setTimeout(resolve)) : undefined);
    this.controls--;
    return answer();
  }

  private async sample(count) {
    const { centerHz, sampleRateHz } = this;
    const loopBlocks = Math.ceil(((this.setup.loopS ?? Infinity) * sampleRateHz) / count);
    if (this.blockCount++ >= loopBlocks) return this.looped[(this.blockCount - 1) % loopBlocks].slice();
    const key = `${centerHz} ${sampleRateHz}`;
    if (key !== this.players.key) {
      const inBand = (this.setup.stations ?? []).filter(
        (station) => Math.abs(station.centerHz - centerHz) < sampleRateHz / 2,
      );
      this.players = {
        key,
        list: await Promise.all(inBand.map((station) => play(station, centerHz, sampleRateHz, 0.6 / inBand.length))),
      };
    }
    const air = NOISE.slice(this.noiseAt, this.noiseAt + 2 * count);
    this.noiseAt = (this.noiseAt + 2 * count) % (NOISE.length / 2);
    for (const player of this.players.list) player(air);
    const bytes = encodeSamples(air, 'u8');
    if (this.setup.loopS) this.looped.push(bytes.slice());
    return bytes;
  }
}

const recordings = new Map();

/** Gives a function that adds the station's next samples to a block. */
async function play(station, centerHz, sampleRateHz, gain) {
  if (!recordings.has(station.url))
    recordings.set(station.url, new Float32Array(await (await fetch(station.url)).arrayBuffer()));
  const loop = recordings.get(station.url);
  const resampler = new Resampler(2, station.sampleRateHz, sampleRateHz);
  const mixer = new Mixer(2, sampleRateHz, station.centerHz - centerHz);
  let ready: Float32Array = new Float32Array();
  let position = 0;
  return (air) => {
    for (let at = 0; at < air.length;) {
      if (ready.length === 0) {
        ready = mixer.process(resampler.process(loop.subarray(position, position + 4096)));
        position = position + 4096 < loop.length ? position + 4096 : 0;
      }
      const count = Math.min(ready.length, air.length - at);
      for (let n = 0; n < count; n++) air[at++] += gain * ready[n];
      ready = ready.subarray(count);
    }
  };
}

export function install(setup: FakeSetup) {
  const stick = new FakeStick(setup);
  // A worker sees what the page's chooser has allowed.
  let isAllowed = setup.isAllowed || typeof document === 'undefined';
  const usb = Object.assign(new EventTarget(), {
    getDevices: async () => (isAllowed && stick.isPlugged ? [stick] : []),
    async requestDevice() {
      if (setup.fault === 'cancel') throw new DOMException('No device selected.', 'NotFoundError');
      Object.assign(globalThis, { wasAsked: (isAllowed = true) });
      return stick;
    },
  });
  Object.defineProperty(navigator, 'usb', { value: usb });
  Object.assign(globalThis, { stick });
}
