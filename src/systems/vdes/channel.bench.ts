/** VDES: the cost of a loaded channel, and silence on noise and on other signals. */
import { cpuSeconds, printTable, score } from '../../../scripts/bench-tools';
import { Random } from '../../dsp/random';
import { Harness, type Heard } from '../../engine/harness';
import { LoneChannel } from '../../engine/receive';
import { SLOTS_PER_SECOND } from '../ais/air';
import { ASM_RATE_HZ, SAT_RATE_HZ, VDE_RATE_HZ } from './air';
import { vdes } from './index';
import { foreignTraffic } from './test-signals';
import { runTrial } from './transmit/trial';

const harness = await Harness.of(vdes);
const NOISE_S = 600;

function loadedChannel(): void {
  const rows = [20, 12, 9].map((esN0Db) => {
    const trial = { linkId: 19, sampleRateHz: 256_000, esN0Db, count: 150 };
    const { samples, sent } = runTrial(trial, new Random(1));
    let heard: Heard[] = [];
    const cpuS = cpuSeconds(() =>
      harness.dissect((heard = harness.hear('vde', samples, trial)).map(({ frame }) => frame)),
    );
    return [
      esN0Db,
      score(
        sent,
        heard.filter(({ frame }) => frame.check === 'ok').map(({ raw }) => raw),
      ).percent,
      trial.count / SLOTS_PER_SECOND / cpuS,
    ];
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

loadedChannel();
noise();
foreign();
