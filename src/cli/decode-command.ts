import { Option, type Command } from 'commander';
import { decodeInput } from '../engine/decode-input';
import { Dissectors } from '../engine/dissectors';
import { settingsOfName } from '../engine/systems';
import { printable } from '../session/exports/printable';
import { recordOf } from '../session/exports/record';
import { forEachInput, overridesOf, withInputOptions, type InputFlags } from './input-options';
import { print, say } from './terminal';

interface DecodeFlags extends InputFlags {
  system?: string;
  output: string;
}

async function decode(paths: string[], flags: DecodeFlags): Promise<void> {
  const systems = flags.system ? [flags.system] : [];
  const dissectors = new Dissectors(settingsOfName(flags.system ?? ''));
  let id = 0;
  await forEachInput(paths, async (input) => {
    const outcome = await decodeInput(
      input,
      overridesOf(flags),
      { systems },
      {
        async onFrames(frames) {
          await dissectors.prepare(frames);
          const records = frames.map((frame) =>
            recordOf(dissectors.entry(id++, frame, dissectors.follow(frame)), dissectors.raw(frame)),
          );
          await print(
            records
              .map(
                (record) =>
                  `${printable(flags.output === 'json' ? JSON.stringify(record) : `${record.time} ${record.system} ${record.check} ${record.sender} ${record.summary}`)}\n`,
              )
              .join(''),
          );
          return true;
        },
      },
    );
    for (const line of [...outcome.description.warnings, ...outcome.notices, ...outcome.whyNothing]) say(line);
  });
}

export function addDecodeCommand(program: Command): void {
  withInputOptions(program.command('decode').argument('<files...>'))
    .option('--system <id>')
    .addOption(new Option('--output <format>').choices(['text', 'json']).default('text'))
    .action(decode);
}
