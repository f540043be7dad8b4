/** Sensitivity, wrong messages, false alarms and speed of the 406 MHz receivers. */
import { cpuSeconds, printCurves, printTable, score } from '../../../scripts/bench-tools';
import { dbToPower } from '../../dsp/decibels';
import { downconverter } from '../../dsp/downconverter';
import { FmDiscriminator } from '../../dsp/fm-discriminator';
import { shifted } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { Harness, type Heard } from '../../engine/harness';
import { goodOf } from '../common/test-heard';
import { beacon406 } from './index';

const harness = await Harness.of(beacon406);
const RATE_HZ = 24_000;
const BURST_COUNT = 100;
const NOISE_S = 600;
/** A scanner's narrow FM filter. */
const FM_CHANNEL = { bandwidthHz: 11_000, outputRateHz: RATE_HZ };

const bursts = [...harness.code.modulators.iq({ sampleRateHz: RATE_HZ, durationS: 2 * BURST_COUNT, seed: 1 })].slice(
  0,
  BURST_COUNT,
);
const sent = bursts.flatMap((burst) => burst.sent);
const power = bursts[0].samples[0] ** 2;

function onAir(dbHz: number, mostOffsetHz: number): Float32Array {
  const random = new Random(dbHz);
  const pause = new Float32Array(RATE_HZ);
  const parts = bursts.flatMap(({ samples }) => [
    pause,
    shifted(samples, RATE_HZ, random.uniform(-mostOffsetHz, mostOffsetHz)),
  ]);
  return random.addNoise(joinFloats([...parts, pause]), Math.sqrt((power * RATE_HZ) / (2 * dbToPower(dbHz))));
}

/** Bits 25 to 104, which BCH-1 covers. */
const firstField = (raw: string): string => raw.slice(0, 20);

function printSensitivity(name: string, title: string, levels: number[], hear: (dbHz: number) => Heard[]): void {
  const scores = levels.map((dbHz) => {
    const raws = goodOf(hear(dbHz)).map(({ raw }) => raw);
    const whole = raws.filter((raw) => !raw.includes('-'));
    return { first: score(sent.map(firstField), raws.map(firstField)), whole: score(sent, whole) };
  });
  const series = {
    identity: scores.map(({ first }) => first.percent),
    whole: scores.map(({ whole }) => whole.percent),
  };
  printCurves(name, { title, xLabel: 'C/N0, dB-Hz', yLabel: 'Bursts read, %', x: levels, series });
  const wrong = (key: 'first' | 'whole'): number => scores.reduce((sum, one) => sum + one[key].wrong, 0);
  console.log(
    `Of ${levels.length * BURST_COUNT} bursts: ${wrong('first')} wrong identities, ${wrong('whole')} wrong whole messages.\n`,
  );
}

printSensitivity('beacon-406-iq', '406 MHz beacons from IQ', [28, 30, 31, 32, 33, 34, 36, 60], (dbHz) =>
  harness.hear('iq', onAir(dbHz, 5900), { sampleRateHz: RATE_HZ }),
);
printSensitivity('beacon-406-audio', '406 MHz beacons through an FM receiver', [42, 44, 45, 46, 47, 48, 50], (dbHz) => {
  const channel = downconverter(2, RATE_HZ, 0, FM_CHANNEL).process(onAir(dbHz, 1000));
  return harness.hear('audio', new FmDiscriminator(RATE_HZ, RATE_HZ / 2).process(channel), { sampleRateHz: RATE_HZ });
});

printTable(
  ['Mode', `Good frames in ${NOISE_S} s of noise`, 'Failed', 'Times real time'],
  beacon406.modes.map(({ id, input }) => {
    const noise = new Random(2).addNoise(new Float32Array(NOISE_S * RATE_HZ * (input === 'iq' ? 2 : 1)), 0.1);
    let heard: Heard[] = [];
    const cpuS = cpuSeconds(() => (heard = harness.hear(id, noise, { sampleRateHz: RATE_HZ })));
    return [id, goodOf(heard).length, heard.length - goodOf(heard).length, Math.round(NOISE_S / cpuS)];
  }),
);
