#!/usr/bin/env node
import { Command } from 'commander';
import { description, version } from '../../package.json';
import { addCalculatorCommands } from './calculator-commands';
import { optimizeOnlyHotCode } from './compiler-tuning';
import { addDecodeCommand } from './decode-command';
import { addGenerateCommand } from './generate-command';
import { addInfoCommand } from './info-command';
import { addInspectCommand } from './inspect-command';
import { addMeasureCommand } from './measure-command';
import { causeOf } from './node-host';
import { addServeCommand } from './serve-command';
import { addSoundCommand } from './sound-command';
import { endQuietlyOnClosedPipe, say } from './terminal';

const USAGE_STATUS = 2;

const program = new Command('baudscope')
  .description(description)
  .version(version)
  .showHelpAfterError('See "baudscope --help".')
  .exitOverride((error) => process.exit(error.exitCode === 0 ? 0 : USAGE_STATUS));
addServeCommand(program);
addDecodeCommand(program);
addInfoCommand(program);
addInspectCommand(program);
addMeasureCommand(program);
addSoundCommand(program);
addCalculatorCommands(program);
addGenerateCommand(program);

endQuietlyOnClosedPipe();
optimizeOnlyHotCode();
try {
  await program.parseAsync();
} catch (error) {
  say(`baudscope: ${causeOf(error)}`);
  process.exitCode = 1;
}
