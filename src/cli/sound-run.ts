import { statSync } from 'node:fs';
import { ownOrderOf } from '../engine/programme/own-order';
import { measureProgramme, ProgrammeWriter, type SoundReading } from '../engine/programme/programme';
import { isStudioCapture, readSound } from '../engine/sound-of';
import { UNUSED } from '../frame/speakers';
import { counted } from '../frame/units';
import { conversionOf, safeGainOf } from '../measure/multichannel/conversion';
import type { FormatName } from '../measure/multichannel/formats';
import { fittingGainDb } from '../measure/multichannel/headroom';
import { parseOrder, type Order } from '../measure/multichannel/order';
import { printable } from '../session/exports/printable';
import { known } from '../sources/description';
import { InputError } from '../sources/input-error';
import { LIMITS } from '../sources/limits';
import type { Input, Opened } from '../sources/open';
import { forEachInput, overridesOf, type InputFlags } from './input-options';
import { pcmFiles, refuseToOverwrite } from './pcm-files';
import { noSamples } from './signal-options';
import { soundJson, soundLines, type SoundReport } from './sound-report';
import { print, say, showProgress } from './terminal';

export interface SoundFlags extends InputFlags {
  order?: string;
  to?: FormatName;
  surround: string;
  keepLfe?: boolean;
  audio?: string;
  gain?: number;
  output: 'text' | 'json';
}

function checkOrder(order: Order, channelCount: number): void {
  const last = order.findLastIndex((signal) => signal !== UNUSED);
  if (last >= channelCount)
    throw new InputError(
      `The order puts ${order[last]} on channel ${last + 1}, but the sound has ${counted(channelCount, 'channel')}.`,
    );
}

function readingOf(opened: Opened, task: string): SoundReading {
  const goOn = (fraction: number): boolean => {
    showProgress(`${task}: ${Math.floor(100 * fraction)} %`);
    return true;
  };
  return (take) => readSound(opened, take, goOn).finally(() => showProgress(''));
}

export async function runSound(path: string, flags: SoundFlags, refuse: (fault: string) => never): Promise<void> {
  let givenOrder: Order | undefined;
  try {
    givenOrder = flags.order === undefined ? undefined : parseOrder(flags.order, LIMITS.channels);
  } catch (error) {
    refuse(`--order: ${(error as Error).message}`);
  }
  if (flags.audio) refuseToOverwrite(flags.audio, [path]);
  const files = flags.audio ? pcmFiles(flags.audio, [path]) : undefined;
  const choice = flags.to && { to: flags.to, surroundGain: Number(flags.surround), keepsLfe: flags.keepLfe ?? false };

  const reportOn = async (input: Input): Promise<SoundReport> => {
    const opened = await input.open(overridesOf(flags));
    const { description } = opened;
    description.warnings.forEach(say);
    const order = known(givenOrder, 'user') ?? ownOrderOf(description);
    if (givenOrder && description.kind.value === 'audio') checkOrder(givenOrder, description.channelCount);
    const conversion = choice && conversionOf(order.value, choice);
    const programme = { order: order.value, conversion };

    // The gain that just fits is known only after one reading, and a pipe allows no second.
    const isPipe = path === '-' || !statSync(path).isFile();
    const safeGainDb = conversion ? fittingGainDb(1 / safeGainOf(conversion)) : 0;
    const earlyGainDb = flags.gain ?? (isPipe ? safeGainDb : undefined);
    let writer = files && earlyGainDb !== undefined ? new ProgrammeWriter(files, programme, earlyGainDb) : undefined;
    try {
      const read = readingOf(opened, 'Measuring');
      const measured = await measureProgramme(
        (take) =>
          read((block) => {
            take(block);
            writer?.take(block);
          }),
        programme,
      );
      if (givenOrder && isStudioCapture(description)) checkOrder(givenOrder, measured.readings.channels.length);
      if (files && !writer) {
        writer = new ProgrammeWriter(files, programme, fittingGainDb(measured.peak));
        await readingOf(await input.open(overridesOf(flags)), 'Writing')(writer.take);
      }
      return { name: input.name, order, choice, conversion, written: writer?.finish(), ...measured };
    } finally {
      // What was written before a fault stays a whole file.
      files?.finish();
    }
  };

  const onInput = async (input: Input): Promise<void> => {
    const report = await reportOn(input);
    await print(`${flags.output === 'json' ? soundJson(report) : soundLines(report).map(printable).join('\n')}\n`);
    report.written?.notices.forEach(say);
  };
  await forEachInput([path], onInput, noSamples);
}
