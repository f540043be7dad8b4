#!/usr/bin/env node
import { Command } from 'commander';
import { description, version } from '../../package.json';
import { addDecodeCommand } from './decode-command';
import { causeOf } from './node-host';
import { endQuietlyOnClosedPipe, say } from './terminal';

const USAGE_STATUS = 2;

const program = new Command('baudscope')
  .description(description)
  .version(version)
  .showHelpAfterError('See "baudscope --help".')
  .exitOverride((error) => process.exit(error.exitCode === 0 ? 0 : USAGE_STATUS));
addDecodeCommand(program);

endQuietlyOnClosedPipe();
try {
  await program.parseAsync();
} catch (error) {
  say(`baudscope: ${causeOf(error)}`);
  process.exitCode = 1;
}
