/** Meters, LFE check and stereo downmix together, on noise at 48 kHz. */
import { Random } from '../../dsp/random';
import { conversionOf } from '../../measure/multichannel/conversion';
import { measureProgramme } from './programme';

const RATE_HZ = 48_000;
const DURATION_S = 60;
const order = ['L', 'R', 'C', 'LFE', 'Ls', 'Rs'];
const conversion = conversionOf(order, { to: '2/0', surroundGain: 0.7071, keepsLfe: false });
const random = new Random(1);
const rows = [];
for (const channelCount of [6, 16, 32, 64]) {
  const samples = random.addNoise(new Float32Array(RATE_HZ * channelCount), 0.1);
  const before = process.cpuUsage();
  await measureProgramme(
    (take) => {
      for (let second = 0; second < DURATION_S; second++) take({ sampleRateHz: RATE_HZ, channelCount, samples });
      return Promise.resolve();
    },
    { order, conversion },
  );
  const { user, system } = process.cpuUsage(before);
  rows.push({
    channels: channelCount,
    'times real time': Math.round((1e6 * DURATION_S) / (user + system)),
    'memory, MB': Math.round(process.memoryUsage().rss / 1e6),
  });
}
console.table(rows);
