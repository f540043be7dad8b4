/** Measures a programme, and writes it. The command and the app's worker both run this. */
import type { SoundSink } from '../../frame/sound';
import { counted } from '../../frame/units';
import type { Conversion } from '../../measure/multichannel/conversion';
import { LfeMeter } from '../../measure/multichannel/lfe';
import type { LfeCheck } from '../../measure/multichannel/lfe-verdict';
import { Meters, type Readings } from '../../measure/multichannel/meters';
import { Mixer } from '../../measure/multichannel/mixer';
import type { Order } from '../../measure/multichannel/order';
import { InputError } from '../../sources/input-error';
import type { PcmParts } from '../../sources/pcm-parts';

/** Gives all the sound, from its start. */
export type SoundReading = (take: SoundSink) => Promise<void>;

export interface Programme {
  order: Order;
  /** Without one, every channel stays as it is. */
  conversion?: Conversion;
}

export interface Measured {
  readings: Readings;
  lfe?: LfeCheck;
  /** Of the conversion's outputs, or else of the channels. Full scale is 1. */
  peak: number;
}

export interface Written {
  gainDb: number;
  clippedCount: number;
  notices: string[];
}

/** @param known Readings from before, which no order or conversion changes. */
export async function measureProgramme(read: SoundReading, programme: Programme, known?: Readings): Promise<Measured> {
  const { order, conversion } = programme;
  const meters = known ? undefined : new Meters();
  const lfe = order.includes('LFE') ? new LfeMeter(order.indexOf('LFE')) : undefined;
  const mixer = conversion && new Mixer(conversion.outputs);
  if (meters ?? lfe ?? mixer)
    await read((block) => {
      meters?.push(block);
      lfe?.push(block);
      mixer?.process(block);
    });
  const readings = known ?? meters?.finish();
  if (!readings) throw new InputError('No sound was found: the capture holds no AES3 line and no embedded audio.');
  const peakDbfs = Math.max(...readings.channels.map((levels) => levels.peakDbfs ?? -Infinity));
  return { readings, lfe: lfe?.finish(), peak: mixer?.peak ?? 10 ** (peakDbfs / 20) };
}

/** Writes the blocks that it is given, at a gain. */
export class ProgrammeWriter {
  private readonly mixer: Mixer | undefined;
  private readonly names: Order;
  private clippedCount = 0;

  constructor(
    private readonly files: PcmParts,
    { order, conversion }: Programme,
    private readonly gainDb: number,
  ) {
    this.mixer = conversion && new Mixer(conversion.outputs);
    this.names = conversion?.outputs.map(({ signal }) => signal) ?? order;
  }

  readonly take: SoundSink = (block) => {
    const { sampleRateHz, channelCount, samples } = this.mixer?.process(block) ?? block;
    const gain = 10 ** (this.gainDb / 20);
    const scaled = gain === 1 ? samples : samples.map((value) => gain * value);
    const names = this.names.length === channelCount ? this.names : undefined;
    this.clippedCount += this.files.write({ sampleRateHz, channelCount, samples: scaled }, names);
  };

  finish(): Written {
    const { clippedCount, gainDb } = this;
    const notices = this.files.finish();
    if (gainDb !== 0) notices.push(`Its level was changed by ${Number(gainDb.toFixed(2))} dB.`);
    if (clippedCount > 0) notices.push(`${counted(clippedCount, 'sample')} clipped at full scale.`);
    return { gainDb, clippedCount, notices };
  }
}
