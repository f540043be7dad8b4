/** VDES: packet loss against Es/N0, with the receiver's own synchronization. */
import { printCurves, printTable, score } from '../../../scripts/bench-tools';
import { Random } from '../../dsp/random';
import { Harness, type Heard } from '../../engine/harness';
import { SAT_RATE_HZ } from './air';
import { vdes } from './index';
import { linkOf } from './link/links';
import { modeOf, runTrial, type Trial } from './transmit/trial';

const harness = await Harness.of(vdes);
/** More packets a point give finer figures, and take longer. */
const PACKETS = Number(process.env.BENCH_PACKETS ?? 200);
const BATCH = 100;
/** Long enough for the gate to shut, so that it must open for each burst. */
const IDLE_SLOTS = 5;

const good = (heard: readonly Heard[]): string[] =>
  heard.filter(({ frame }) => frame.check === 'ok').map(({ raw }) => raw);

function lossPercent(trial: Trial, seed: number): number {
  const { samples, sent } = runTrial(trial, new Random(seed));
  const { percent, wrong } = score(sent, good(harness.hear(modeOf(linkOf(trial.linkId)), samples, trial)));
  if (wrong > 0) throw new Error(`${wrong} wrong packets passed on link ${trial.linkId}.`);
  return 100 - percent;
}

function sensitivity(linkId: number, sampleRateHz: number, targetDb: number): void {
  const x = [-2, -1.5, -1, 0].map((belowDb) => targetDb + belowDb);
  const batches = Math.ceil(PACKETS / BATCH);
  const lossAt = (esN0Db: number, gapSlots: number): number => {
    let sum = 0;
    for (let seed = 1; seed <= batches; seed++)
      sum += lossPercent({ linkId, sampleRateHz, esN0Db, count: BATCH, leadSlots: 10, gapSlots }, seed);
    return sum / batches;
  };
  printCurves(`vdes-link-${linkId}`, {
    title: `VDES link ${linkId}, carrier within 500 Hz, ${batches * BATCH} packets a point in every slot`,
    xLabel: 'Es/N0 (dB)',
    yLabel: 'packets lost (%)',
    x,
    series: { Baudscope: x.map((esN0Db) => lossAt(esN0Db, 0)) },
  });
  console.log(`Lone bursts at ${targetDb} dB: ${lossAt(targetDb, IDLE_SLOTS)} % lost\n`);
}

function satellite(): void {
  const rows = (
    [
      [32, 1, 10],
      [33, -3, 10],
      [34, 0, 10],
      [26, -2, 2],
    ] as const
  ).map(([linkId, esN0Db, count]) => {
    const emission = { driftHzPerS: -45 };
    return [
      linkId,
      esN0Db,
      count,
      lossPercent({ linkId, esN0Db, count, sampleRateHz: SAT_RATE_HZ, spreadHz: 4000, leadSlots: 20, emission }, 1),
    ];
  });
  console.log('Downlinks, with Doppler within 4 kHz that drifts by 45 Hz/s');
  printTable(['Link', 'Es/N0 (dB)', 'Packets', 'Lost (%)'], rows);
}

sensitivity(5, 24_000, 6.8);
sensitivity(11, 48_000, 3.3);
sensitivity(17, 153_600, 3);
sensitivity(19, 153_600, 12);
satellite();
