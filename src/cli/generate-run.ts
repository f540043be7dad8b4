import { closeSync, openSync, writeSync } from 'node:fs';
import type { Command } from 'commander';
import { generate } from '../engine/generate';
import { loadSystem, type LoadedSystem } from '../engine/systems';
import { counted, formatDuration, formatHertz, formatRate } from '../frame/units';
import { rawTypeOfName } from '../sources/formats/raw';
import { LIMITS } from '../sources/limits';
import { pcapOf } from '../sources/words/write-words';
import { encodeSamples, wavHeader, WRITABLE_TYPES } from '../sources/write-samples';
import { causeOf } from './node-host';
import { print, say } from './terminal';

export interface GenerateFlags {
  mode?: string;
  rate?: number;
  center?: number;
  seconds?: number;
  noise?: number;
  seed: number;
  type?: string;
}

async function writeAll(path: string, pieces: Iterable<Uint8Array>): Promise<void> {
  let file: number | undefined;
  try {
    if (path !== '-') file = openSync(path, 'w');
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error)}`, { cause: error });
  }
  for (const piece of pieces) await (file === undefined ? print(piece) : writeSync(file, piece));
  if (file !== undefined) closeSync(file);
}

async function writeSamples(
  { system, code }: LoadedSystem,
  path: string,
  flags: GenerateFlags,
  command: Command,
): Promise<void> {
  const modes = system.modes.filter(({ scene }) => scene);
  const mode = modes.find(({ id }) => id === (flags.mode ?? id));
  if (!mode?.scene)
    return command.error(`error: the modes of ${system.id} are ${modes.map(({ id }) => id).join(', ')}`);
  const scene = {
    sampleRateHz: flags.rate ?? mode.scene.sampleRateHz,
    centerHz: flags.center ?? mode.scene.centerHz,
    durationS: flags.seconds ?? mode.scene.durationS,
    noiseDbfs: flags.noise ?? mode.scene.noiseDbfs,
  };
  const { sampleRateHz, centerHz, durationS } = scene;
  if (sampleRateHz < mode.minimumRateHz || sampleRateHz > LIMITS.mostSampleRateHz) {
    const range = `${formatRate(mode.minimumRateHz)} to ${formatRate(LIMITS.mostSampleRateHz)}`;
    command.error(`error: ${mode.id} needs a rate from ${range}`);
  }
  const isIq = mode.input === 'iq';
  const type = flags.type ?? rawTypeOfName(path) ?? 'wav';
  const valueType = type === 'wav' ? 's16' : WRITABLE_TYPES.find((one) => type === `${isIq ? 'c' : ''}${one}`);
  if (!valueType) {
    const choices = isIq ? 'IQ: use wav, cu8, cs8, cs16 or cf32' : 'real samples: use wav, u8, s8, s16 or f32';
    return command.error(`error: ${mode.id} makes ${choices}`);
  }

  let frameCount = 0;
  const pieces = function* (): Generator<Uint8Array> {
    if (type === 'wav')
      yield wavHeader({ ...scene, channelCount: isIq ? 2 : 1, sampleCount: Math.round(durationS * sampleRateHz) });
    for (const { samples, sent } of generate(code, mode, scene, flags.seed)) {
      yield encodeSamples(samples, valueType);
      frameCount += sent.length;
    }
  };
  await writeAll(path, pieces());
  const centre = centerHz === undefined ? '' : `, centred on ${formatHertz(centerHz)}`;
  say(`Generated ${counted(frameCount, 'frame')}: ${type} at ${formatRate(sampleRateHz)}${centre}.`);
}

export async function runGenerate(name: string, path: string, flags: GenerateFlags, command: Command): Promise<void> {
  const loaded = await loadSystem(name);
  const { system, code } = loaded;
  if (!system.words || !code.words) return writeSamples(loaded, path, flags, command);
  const { seconds: durationS = system.words.demoS, seed, ...ofSamples } = flags;
  const [stray] = Object.keys(ofSamples);
  if (stray) command.error(`error: ${system.id} makes a network capture (pcap), which has no --${stray}`);
  await writeAll(path, pcapOf(code.words.modulate({ durationS, seed })));
  say(`Generated ${formatDuration(durationS)} of ${system.name}: a network capture (pcap).`);
}
