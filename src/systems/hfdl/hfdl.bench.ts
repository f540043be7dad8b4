/** Packet loss on the channels of Annex 10, speed, and silence on noise. BENCH_TRIALS sets the bursts a point. */
import { cpuSeconds, printTable } from '../../../scripts/bench-tools';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { CARRIER_HZ, hfdl } from './index';
import { ANNEX_CONDITIONS, tally } from './trials';

const TRIALS = Number(process.env.BENCH_TRIALS ?? 40);
const MARGINS_DB = [0, 4, 6];
const NOISE_S = 600;

const harness = await Harness.of(hfdl);

console.log(`HFDL: packets lost of ${TRIALS}, 40 Hz off tune; Annex 10 allows 5 % at its SNR (in 3 kHz)`);
printTable(
  ['bit/s', 'Channel', 'SNR (dB)', ...MARGINS_DB.map((db) => (db ? `${db} dB under` : 'At that SNR')), 'Wrong frames'],
  ANNEX_CONDITIONS.map((conditions) => {
    const { format, sky, snrDb } = conditions;
    const tallies = MARGINS_DB.map((db) => tally({ ...conditions, snrDb: snrDb - db }, TRIALS));
    const channel = sky ? `2 paths, ${1000 * sky.delaysS[1]} ms, ${sky.spreadHz} Hz` : 'steady';
    const wrong = tallies.reduce((sum, one) => sum + one.wrong, 0);
    return [format.bitRate, channel, snrDb, ...tallies.map(({ lost }) => lost), wrong];
  }),
);

console.log('HFDL: one channel');
printTable(
  ['Mode', 'Input', 'Sent', 'Good', 'Failed', 'Times real time'],
  hfdl.modes.flatMap(({ id, input }) => {
    const { samples, sent, sampleRateHz, durationS } = harness.generate(id, { durationS: 64.1 });
    const noise = new Random(1).addNoise(
      new Float32Array(Math.round((samples.length * NOISE_S) / durationS / 2) * 2),
      0.1,
    );
    const row = (label: string, signal: Float32Array, lengthS: number, sentCount: number): (string | number)[] => {
      let checks: string[] = [];
      const request = { sampleRateHz, offsetHz: input === 'iq' ? CARRIER_HZ : 0 };
      const cpuS = cpuSeconds(() => (checks = harness.hear(id, signal, request).map(({ frame }) => frame.check)));
      const good = checks.filter((check) => check === 'ok').length;
      return [id, label, sentCount, good, checks.length - good, Math.round(lengthS / cpuS)];
    };
    return [row('every slot used', samples, durationS, sent.length), row('10 min of noise', noise, NOISE_S, 0)];
  }),
);
