import { bitsOfHex } from '../coding/bits';
import { countFrame, type Frame } from '../frame/frame';
import { counted } from '../frame/units';
import { InputError } from '../sources/input-error';
import type { Log } from '../sources/open';
import type { LogReader } from '../systems/system-code';
import { emptyOutcome, type DecodeListener, type DecodeRequest, type Outcome } from './decode-recording';
import { guessSystemOf } from './guess-log';
import { loadSystems } from './systems';

const LISTED_LINES = 10;
/** So much of a log's start is kept, to find its system by if no format claims it. */
const GUESS_CHARACTERS = 200_000;
/** Shorter runs of hex digits are more likely a date or a count than a frame. */
const LEAST_HEX_DIGITS = 10;
const BARE_FRAME = /^[\da-fx\s:-]{10,}$/i;

class LineTally {
  private readonly first: number[] = [];
  count = 0;

  add(lineNumber: number): void {
    if (this.count++ < LISTED_LINES) this.first.push(lineNumber);
  }

  describe(what: string): string[] {
    const more = this.count > LISTED_LINES ? ' and more' : '';
    return this.count === 0 ? [] : [`${counted(this.count, 'line')} ${what}: ${this.first.join(', ')}${more}.`];
  }
}

/** Any system's frame as the hex of its bits, the `bits` of JSON output. Such a line brings no proof of its own. */
function hexReader(emit: (frame: Omit<Frame, 'system'>) => void): LogReader {
  return {
    read(line) {
      const hex = line.replace(/^0x|[\s:]/gi, '');
      const bits = hex.length >= LEAST_HEX_DIGITS ? bitsOfHex(hex) : undefined;
      if (bits) emit({ bits, check: 'none' });
      return bits ? 'taken' : 'foreign';
    },
  };
}

export async function decodeLog(log: Log, request: DecodeRequest, listener: DecodeListener): Promise<Outcome> {
  const systems = await loadSystems(request.systems);
  const isNamed = request.systems.length > 0;
  const outcome = emptyOutcome();
  const frames: Frame[] = [];
  const emitAs = (system: string) => (frame: Omit<Frame, 'system'>) => {
    countFrame(outcome, frame);
    frames.push({ system, ...frame });
  };
  const formats = systems.flatMap(({ system, code }) =>
    code.logFormats.filter((format) => isNamed || !format.ambiguous).map((format) => ({ ...format, system })),
  );
  const readers = formats.map((format) => format.createReader(emitAs(format.system.id)));
  if (isNamed && systems.length === 1) readers.push(hexReader(emitAs(systems[0].system.id)));

  const [damaged, foreign] = [new LineTally(), new LineTally()];
  let lineNumber = 0;
  let takenCount = 0;
  let hasBareFrames = false;
  const start: string[] = [];
  let characterCount = 0;
  for await (const { lines, fraction } of log.lines()) {
    for (const untrimmed of lines) {
      lineNumber++;
      const line = untrimmed.trim();
      if (line === '') continue;
      if (characterCount < GUESS_CHARACTERS) start.push(line.slice(0, GUESS_CHARACTERS));
      characterCount += line.length;
      let verdict = 'foreign';
      for (let index = 0; index < readers.length && verdict === 'foreign'; index++) verdict = readers[index].read(line);
      hasBareFrames ||= !isNamed && verdict === 'foreign' && BARE_FRAME.test(line);
      if (verdict === 'taken') takenCount++;
      else (verdict === 'damaged' ? damaged : foreign).add(lineNumber);
    }
    if (!(await listener.onFrames(frames.splice(0), { fraction, channels: () => [] }))) break;
  }
  for (const reader of readers) reader.end?.();
  await listener.onFrames(frames, { fraction: 1, channels: () => [] });

  const mayGuess = !isNamed && log.canReread && outcome.goodCount + outcome.failedCount === 0;
  const guessed = mayGuess ? guessSystemOf(start, systems)?.system : undefined;
  if (guessed) {
    const second = await decodeLog(log, { systems: [guessed.id] }, listener);
    return {
      ...second,
      notices: [`The lines name no system, but pass the checks of ${guessed.name}.`, ...second.notices],
    };
  }

  const triedNames = formats.map(({ system, label }) => (isNamed ? `${system.name} (${label})` : system.name));
  const tried = `Tried: ${[...new Set(triedNames)].join(', ')}.`;
  if (takenCount + damaged.count === 0) {
    if (foreign.count === 0) throw new InputError('The file is empty but for blank lines.');
    const needs = hasBareFrames ? 'system' : undefined;
    const what = needs
      ? 'These lines may be frames, but do not say of which system.'
      : 'This is text, but not a log of a known kind.';
    throw new InputError(`${what} ${tried}`, needs);
  }
  const notices = [...damaged.describe('could not be read'), ...foreign.describe('held something else')];
  return {
    ...outcome,
    notices,
    whyNothing: outcome.goodCount > 0 ? [] : [`No line held a whole frame. ${tried}`],
  };
}
