import { ReusedBuffer } from '../../dsp/stage';
import { powerToDb } from '../../dsp/decibels';
import type { Frame } from '../../frame/frame';
import { Periodogram } from '../../measure/periodogram';
import { Dissectors } from '../dissectors';
import type { Tuning } from './pipeline';

/** The middle 2 MHz of each 2.4 MHz is used, and centres lie between channels, away from the DC spike. */
export const SCAN_RATE_HZ = 2_400_000;
const STEP_HZ = 2_000_000;
const [FROM_HZ, TO_HZ] = [87_450_000, 108_050_000];
export const SCAN_CENTERS_HZ: readonly number[] = Array.from(
  { length: Math.ceil((TO_HZ - FROM_HZ) / STEP_HZ) },
  (_, step) => FROM_HZ + (step + 0.5) * STEP_HZ,
);

/** Stations show within the first; a name takes a second or two more, if the signal is good. */
const LOOK_S = 1;
const LONGEST_DWELL_S = 4;
const CHANNEL_HZ = 200_000;
const FFT_SIZE = 256;
const LEVEL_SPECTRA = 256;

export interface ScannedStation {
  frequencyHz: number;
  levelDbfs: number;
  pi?: string;
  name?: string;
}

/** Gathers the FM stations of one tuning after another. */
export class BandScan {
  private readonly byFrequency = new Map<number, ScannedStation>();
  private readonly dissectors = new Dissectors({});

  get stations(): ScannedStation[] {
    return [...this.byFrequency.values()].sort((a, b) => a.frequencyHz - b.frequencyHz);
  }

  /** Takes in what has been received so far. True when there is no more to wait for at this tuning. */
  async update(tuning: Tuning, frames: readonly Frame[], dwellS: number): Promise<boolean> {
    const here = tuning.decoder
      .channels()
      .filter(({ system, offsetHz }) => system === 'rds' && Math.abs(offsetHz) <= STEP_HZ / 2);
    const levelAt = channelLevels(tuning);
    for (const { hz, offsetHz } of here)
      this.byFrequency.set(hz, { ...this.byFrequency.get(hz), frequencyHz: hz, levelDbfs: levelAt(offsetHz) });
    await this.dissectors.prepare(frames);
    for (const frame of frames) {
      const { pi, ps } = this.dissectors.entry(0, frame, this.dissectors.follow(frame)).values;
      const station = this.byFrequency.get(frame.frequencyHz ?? 0);
      if (!station || frame.check === 'failed') continue;
      if (typeof pi === 'string') station.pi = pi;
      if (typeof ps === 'string') station.name = ps.trim();
    }
    return dwellS > LONGEST_DWELL_S || (dwellS > LOOK_S && here.every(({ hz }) => this.byFrequency.get(hz)?.name));
  }
}

function channelLevels({ ring }: Tuning): (offsetHz: number) => number {
  const periodogram = new Periodogram(FFT_SIZE, 2);
  const count = LEVEL_SPECTRA * FFT_SIZE;
  const samples = ring.samples(Math.max(ring.firstSample, ring.endSample - count), count, new ReusedBuffer());
  for (let first = 0; first < count; first += FFT_SIZE) periodogram.add(samples, first);
  const powers = periodogram.take();
  const binOf = (hz: number): number => Math.round(FFT_SIZE * (0.5 + hz / ring.band.sampleRateHz));
  return (offsetHz) => {
    const sum = powers
      .subarray(binOf(offsetHz - CHANNEL_HZ / 2), binOf(offsetHz + CHANNEL_HZ / 2))
      .reduce((total, power) => total + power, 0);
    return powerToDb(sum / periodogram.noiseBandwidthBins);
  };
}
