import type { Pulse } from './filter-design';
import { INPUT, kernel, OUTPUT, SLICE_SAMPLES, TABLE } from './kernels/workspace';
import { Mixer } from './mixer';
import type { SampleRing } from './sample-ring';
import { ReusedBuffer } from './stage';

const resample = kernel('resample');

/** Straight lines between this many phases stay 55 dB under a signal that fills half the band. */
const PHASES = 16;
/** Keeps the mixer's count positive for samples before the start of the stream. */
const MIXER_ORIGIN = 2 ** 26;

/** A filter's output at any carrier and any evenly spaced instants, for receivers that go over a stored burst again. */
export class SymbolSampler {
  private readonly lookBack: number;
  private readonly rowLength: number;
  private readonly rows: Float32Array;
  private readonly span = new ReusedBuffer();

  constructor(
    private readonly sampleRateHz: number,
    pulse: Pulse,
  ) {
    const lookBack = (this.lookBack = Math.ceil(pulse.halfSpanS * sampleRateHz));
    const rowLength = (this.rowLength = Math.ceil((2 * lookBack + 2) / 4) * 8);
    this.rows = Float32Array.from({ length: (PHASES + 1) * rowLength }, (_, index) => {
      const distance = lookBack + Math.floor(index / rowLength) / PHASES - ((index % rowLength) >> 1);
      return pulse.at(distance / sampleRateHz) / sampleRateHz;
    });
  }

  /** `first` and `step` are in samples, and need not be whole. The carrier's phase is the same from call to call. */
  sample(ring: SampleRing, carrierHz: number, first: number, step: number, count: number): Float32Array {
    const { lookBack, rowLength } = this;
    const output = new Float32Array(2 * count);
    const most = Math.ceil((4 * SLICE_SAMPLES) / step);
    for (let done = 0; done < count; done += most) {
      const run = Math.min(most, count - done);
      const position = first + done * step;
      // A sample to spare on either side, since the kernel rounds its own way.
      const whole = Math.floor(position) - 1;
      const span = ring.read(whole - lookBack, this.span.take(2 * Math.ceil(run * step + 3) + rowLength));
      INPUT.floats.set(new Mixer(2, this.sampleRateHz, -carrierHz, whole + MIXER_ORIGIN).process(span));
      TABLE.floats.set(this.rows);
      resample(
        INPUT.address,
        OUTPUT.address,
        run,
        2,
        TABLE.address,
        rowLength,
        PHASES,
        step,
        (position - whole) / step,
        0,
      );
      output.set(OUTPUT.floats.subarray(0, 2 * run), 2 * done);
    }
    return output;
  }
}
