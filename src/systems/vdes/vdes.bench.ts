/** VDES: packet loss against Es/N0, the cost of a loaded channel, and silence on noise and on other signals. */
import { cpuSeconds, printCurves, printTable, score } from '../../../scripts/bench-tools';
import { Random } from '../../dsp/random';
import { Harness, type Heard } from '../../engine/harness';
import { LoneChannel } from '../../engine/receive';
import { SLOTS_PER_SECOND } from '../ais/air';
import { ASM_RATE_HZ, SAT_RATE_HZ, VDE_RATE_HZ } from './air';
import { vdes } from './index';
import { linkOf } from './link/links';
import { foreignTraffic } from './test-signals';
import { modeOf, runTrial, type Trial } from './transmit/trial';

const harness = await Harness.of(vdes);
/** More packets a point give finer figures, and take longer. */
const PACKETS = Number(process.env.BENCH_PACKETS ?? 200);
const BATCH = 100;
/** Long enough for the gate to shut, so that it must open for each burst. */
const IDLE_SLOTS = 5;
const NOISE_S = 600;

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

function loadedChannel(): void {
  const rows = [20, 12, 9].map((esN0Db) => {
    const trial = { linkId: 19, sampleRateHz: 256_000, esN0Db, count: 150 };
    const { samples, sent } = runTrial(trial, new Random(1));
    let heard: Heard[] = [];
    const cpuS = cpuSeconds(() =>
      harness.dissect((heard = harness.hear('vde', samples, trial)).map(({ frame }) => frame)),
    );
    return [esN0Db, score(sent, good(heard)).percent, trial.count / SLOTS_PER_SECOND / cpuS];
  });
  console.log('Link 19 in every slot, received and dissected. At 9 dB every packet takes all retries and fails.');
  printTable(['Es/N0 (dB)', 'Packets heard (%)', 'Times real time'], rows);
}

function noise(): void {
  const random = new Random(7);
  const rows = Object.entries({ asm: ASM_RATE_HZ, sat: SAT_RATE_HZ, vde: VDE_RATE_HZ }).map(([id, sampleRateHz]) => {
    const counts = { good: 0, other: 0 };
    const plan = { system: vdes, code: harness.code, mode: harness.mode(id), offsetHz: 0 };
    const channel = new LoneChannel(plan, { sampleRateHz }, ({ check }) => counts[check === 'ok' ? 'good' : 'other']++);
    const second = new Float32Array(2 * sampleRateHz);
    let cpuS = 0;
    for (let done = 0; done < NOISE_S; done++) {
      random.addNoise(second.fill(0), 0.05);
      cpuS += cpuSeconds(() => channel.push(second));
    }
    channel.end();
    return [id, counts.good, counts.other, NOISE_S / cpuS];
  });
  console.log(`${NOISE_S / 60} minutes of noise`);
  printTable(['Mode', 'Good frames', 'Other frames', 'Times real time'], rows);
}

function foreign(): void {
  const sampleRateHz = 48_000;
  const rows = (['ais', 'voice', 'dsc'] as const).map((kind) => {
    const { samples, count } = foreignTraffic(kind, sampleRateHz, 60, 4000, new Random(1));
    return [kind, count, harness.hear('asm', samples, { sampleRateHz }).length];
  });
  console.log('Other signals in an ASM channel, from 0 to 40 dB over the noise');
  printTable(['Signal', 'Transmissions', 'VDES frames'], rows);
}

sensitivity(5, 24_000, 6.8);
sensitivity(11, 48_000, 3.3);
sensitivity(17, 153_600, 3);
sensitivity(19, 153_600, 12);
satellite();
loadedChannel();
noise();
foreign();
