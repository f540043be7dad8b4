import { Option, type Command } from 'commander';
import { FORMATS, SURROUND_GAINS } from '../measure/multichannel/formats';
import { numberArgument, withInputOptions } from './input-options';
import type { SoundFlags } from './sound-run';

export function addSoundCommand(program: Command): void {
  const command = program
    .command('sound')
    .description('meter and convert multichannel sound, from a sound file or an AES3 or SDI capture')
    .argument('<file>')
    .option(
      '--order <signals>',
      'by channel, such as L,R,C,LFE,Ls,Rs; or smpte, film, dts, matrix; smpte=9 starts at 9',
    )
    .addOption(new Option('--to <format>', 'convert by ITU-R BS.775; front/surround').choices(Object.keys(FORMATS)))
    .addOption(
      new Option('--surround <gain>', 'with --to: for surround that goes to the front')
        .choices(SURROUND_GAINS.map(String))
        .default(String(SURROUND_GAINS[0])),
    )
    .option('--keep-lfe', 'with --to: keep the LFE as a channel of its own')
    .option('--audio <out.wav>', 'write the result as 24-bit WAV')
    .option('--gain <db>', 'with --audio; without it, a result that would clip is lowered', numberArgument(-120, 120))
    .addOption(new Option('--output <format>').choices(['text', 'json']).default('text'));
  withInputOptions(command).action(async (path: string, flags: SoundFlags) => {
    if (!flags.to && (flags.keepLfe || command.getOptionValueSource('surround') === 'cli'))
      command.error('error: --surround and --keep-lfe need --to');
    if (flags.gain !== undefined && !flags.audio) command.error('error: --gain needs --audio');
    await (await import('./sound-run')).runSound(path, flags, (fault) => command.error(`error: ${fault}`));
  });
}
