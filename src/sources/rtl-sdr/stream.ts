import { LiveFault } from '../live-fault';
import { JobQueue } from '../pacing';
import { LossMeter } from './loss-meter';
import { identityOf, settingsFault, type StickIdentity, type StickSettings } from './settings';
import { Stick, type Tuned } from './stick';

/** Together these cover most of half a second, so that a slow moment in the worker loses nothing. */
const READ_S = 0.025;
const PENDING_READS = 16;
/** A bulk packet holds 256 samples. */
const PACKET_SAMPLES = 256;
/** The block that was filling during a retune, and the one that the stick still held. */
const STALE_BLOCKS = 2;
const REPLUG_POLL_MS = 500;
const MID_SCALE = 128;

export interface StickListener {
  /** The samples that follow were received so. */
  onTuned(tuned: Tuned): void;
  onSamples(cu8: Uint8Array): void;
  onLost(seconds: number): void;
  /** Undefined when it runs again. */
  onFault(fault: LiveFault | undefined): void;
}

async function find(identity: StickIdentity): Promise<USBDevice | undefined> {
  const wanted = JSON.stringify(identity);
  return (await navigator.usb.getDevices()).find((device) => JSON.stringify(identityOf(device)) === wanted);
}

/** A stick as a stream of samples that outlives retunes and unplugging. */
export class StickStream {
  private stick: Stick | undefined;
  private tuned: Tuned | undefined;
  private tuningKey = '';
  private readonly control = new JobQueue();
  private lossMeter = new LossMeter();
  private staleBlocks = 0;
  private isClosed = false;

  constructor(
    private readonly identity: StickIdentity,
    private wanted: StickSettings,
    private readonly listener: StickListener,
  ) {}

  start(): Promise<void> {
    return this.control.run(async () => {
      const device = await find(this.identity);
      if (!device) throw new LiveFault('unplugged');
      if (this.isClosed) return;
      const stick = await Stick.open(device);
      this.tuned = undefined;
      await this.applyWanted(stick).catch(async (error: unknown) => {
        await stick.close();
        throw error;
      });
      this.stick = stick;
      void this.pump(stick);
    });
  }

  /** Of several requests in quick succession, only the last reaches the stick. */
  set(settings: StickSettings): Promise<void> {
    const fault = settingsFault(settings, this.identity);
    if (fault) return Promise.reject(new LiveFault('bad-setting', fault));
    this.wanted = settings;
    return this.control.run(async () => {
      if (this.stick && this.wanted === settings) await this.applyWanted(this.stick);
    });
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.control.run(async () => {
      const { stick } = this;
      this.stick = undefined;
      await stick?.close();
    });
  }

  private async applyWanted(stick: Stick): Promise<void> {
    const { wanted } = this;
    const tuningKey = [wanted.centerHz, wanted.sampleRateHz, wanted.ppm, wanted.directSampling].join();
    if (this.tuned && tuningKey === this.tuningKey) return void (await stick.apply(wanted));
    this.staleBlocks = Infinity;
    try {
      this.tuned = await stick.apply(wanted);
      this.tuningKey = tuningKey;
      this.listener.onTuned(this.tuned);
    } finally {
      this.staleBlocks = STALE_BLOCKS;
      this.lossMeter = new LossMeter();
    }
  }

  private async pump(stick: Stick): Promise<void> {
    const request = (): { sampleCount: number; bytes: Promise<Uint8Array | undefined> } => {
      const sampleCount = PACKET_SAMPLES * Math.ceil((READ_S * this.wanted.sampleRateHz) / PACKET_SAMPLES);
      const bytes = stick.read(sampleCount);
      bytes.catch(() => undefined);
      return { sampleCount, bytes };
    };
    const pending = Array.from({ length: PENDING_READS }, request);
    for (let turn = 0; this.stick === stick; turn = (turn + 1) % PENDING_READS) {
      const { sampleCount, bytes } = pending[turn];
      const block = await bytes.catch((error: Error) => error);
      if (this.stick !== stick) return;
      if (block instanceof Error) return this.recover(stick, block);
      pending[turn] = request();
      if (this.staleBlocks > 0) this.staleBlocks--;
      else this.deliver(block, sampleCount);
    }
  }

  private deliver(block: Uint8Array | undefined, sampleCount: number): void {
    const blockS = sampleCount / this.wanted.sampleRateHz;
    const lostS = this.lossMeter.count(blockS, performance.now() / 1000) + (block ? 0 : blockS);
    if (lostS > 0) this.listener.onLost(lostS);
    this.listener.onSamples(block ?? new Uint8Array(2 * sampleCount).fill(MID_SCALE));
  }

  private async recover(stick: Stick, error: Error): Promise<void> {
    this.stick = undefined;
    await this.control.run(() => stick.close());
    const isGone = error.name === 'NotFoundError' || !(await find(this.identity));
    this.listener.onFault(isGone ? new LiveFault('unplugged') : new LiveFault('usb-failure', error.message));
    while (!this.isClosed) {
      await new Promise((resolve) => setTimeout(resolve, REPLUG_POLL_MS));
      try {
        await this.start();
        return this.listener.onFault(undefined);
      } catch (fault) {
        this.listener.onFault(fault instanceof LiveFault ? fault : new LiveFault('usb-failure', String(fault)));
      }
    }
  }
}
