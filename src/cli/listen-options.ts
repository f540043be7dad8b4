import { Option, type Command } from 'commander';
import { LISTEN_MODES } from '../engine/listen-modes';
import type { ListenMode } from '../systems/system';
import { numberArgument } from './input-options';

export interface ListenFlags {
  audio?: string;
  listen?: ListenMode;
  squelch?: number;
  deemphasis: number;
}

export function withListenOptions(command: Command): Command {
  return command
    .option(
      '--audio <out.wav>',
      'also write the sound of --channel or the busiest channel; of AES3 or SDI, the PCM bit for bit',
    )
    .addOption(new Option('--listen <mode>', 'with --audio: how to demodulate').choices(Object.keys(LISTEN_MODES)))
    .option('--squelch <dbfs>', 'with --audio: mute below this level', numberArgument(-200, 20))
    .option('--deemphasis <µs>', 'with --audio: 50, or 75 in the Americas', numberArgument(1, 1000), 50);
}
