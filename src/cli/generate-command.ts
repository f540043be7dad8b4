import { closeSync, openSync, writeSync } from 'node:fs';
import { Argument, Option, type Command } from 'commander';
import { findSystem, loadSystem, SYSTEM_NAMES } from '../engine/systems';
import { counted, formatHertz, formatRate } from '../frame/units';
import { LIMITS } from '../sources/limits';
import { rawTypeOfName } from '../sources/formats/raw';
import { encodeSamples, wavHeader, WRITABLE_TYPES } from '../sources/write-samples';
import { SYSTEMS } from '../systems/registry';
import { hertzArgument, numberArgument } from './input-options';
import { causeOf } from './node-host';
import { print, say } from './terminal';

interface GenerateFlags {
  mode?: string;
  rate?: number;
  center?: number;
  seconds?: number;
  noise?: number;
  seed: number;
  type?: string;
}

const TYPES = ['wav', ...WRITABLE_TYPES.map((type) => `c${type}`), ...WRITABLE_TYPES];

async function run(name: string, path: string, flags: GenerateFlags, command: Command): Promise<void> {
  const modes = findSystem(name)?.modes.filter(({ scene }) => scene) ?? [];
  const mode = modes.find(({ id }) => id === (flags.mode ?? id));
  if (!mode?.scene) return command.error(`error: the modes of ${name} are ${modes.map(({ id }) => id).join(', ')}`);
  const {
    rate = mode.scene.sampleRateHz,
    center = mode.scene.centerHz,
    seconds = mode.scene.durationS,
    noise = mode.scene.noiseDbfs,
  } = flags;
  if (rate < mode.minimumRateHz || rate > LIMITS.mostSampleRateHz) {
    command.error(
      `error: ${mode.id} needs a rate from ${formatRate(mode.minimumRateHz)} to ${formatRate(LIMITS.mostSampleRateHz)}`,
    );
  }
  const isIq = mode.input === 'iq';
  const type = flags.type ?? rawTypeOfName(path) ?? 'wav';
  const valueType = type === 'wav' ? 's16' : WRITABLE_TYPES.find((one) => type === `${isIq ? 'c' : ''}${one}`);
  if (!valueType)
    command.error(
      `error: ${mode.id} makes ${isIq ? 'IQ: use wav, cu8, cs8, cs16 or cf32' : 'audio: use wav, u8, s8, s16 or f32'}`,
    );

  let file: number | undefined;
  try {
    if (path !== '-') file = openSync(path, 'w');
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error)}`, { cause: error });
  }
  const write = async (bytes: Uint8Array): Promise<unknown> =>
    file === undefined ? print(bytes) : writeSync(file, bytes);
  const scene = { sampleRateHz: rate, centerHz: center, durationS: seconds, noiseDbfs: noise };
  if (type === 'wav')
    await write(wavHeader({ ...scene, channelCount: isIq ? 2 : 1, sampleCount: Math.round(seconds * rate) }));
  const { generate } = await import('../engine/generate');
  let frameCount = 0;
  for (const { samples, sent } of generate((await loadSystem(name)).code, mode, scene, flags.seed)) {
    await write(encodeSamples(samples, valueType));
    frameCount += sent.length;
  }
  if (file !== undefined) closeSync(file);
  say(
    `Generated ${counted(frameCount, 'frame')}: ${type} at ${formatRate(rate)}${center === undefined ? '' : `, centred on ${formatHertz(center)}`}.`,
  );
}

export function addGenerateCommand(program: Command): void {
  const modeList = SYSTEMS.map(
    ({ id, modes }) =>
      `  ${id.padEnd(15)}${modes
        .filter(({ scene }) => scene)
        .map((mode) => mode.id)
        .join(', ')}`,
  );
  program
    .command('generate')
    .description("write a signal made by a system's modulator")
    .addArgument(new Argument('<system>').choices(SYSTEM_NAMES))
    .argument('<file>', 'a .wav, .cu8, .cs8, .cs16 or .cf32 file, or - for standard output')
    .option('--mode <id>', 'one of those below; by default the first')
    .option('--rate <hz>', 'sample rate', hertzArgument)
    .option('--center <hz>', 'centre frequency', hertzArgument)
    .option('--seconds <s>', 'length', numberArgument(0.01, 86_400))
    .option('--noise <dbfs>', 'noise over the whole band', numberArgument(-200, 0))
    .option('--seed <n>', 'for other traffic and noise', numberArgument(0, 2 ** 31), 1)
    .addOption(new Option('--type <type>', 'if the name does not tell it').choices(TYPES))
    .addHelpText('after', `\nModes:\n${modeList.join('\n')}`)
    .action(run);
}
