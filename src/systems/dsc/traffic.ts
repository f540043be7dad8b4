/** Invented traffic for demos and tests. Every identity is made up, and has 999 after its MID. */
import type { Random } from '../../dsp/random';
import type { Band } from './modems';
import {
  CATEGORY,
  composeCall,
  EOS,
  EXPANSION,
  FORMAT,
  NO_INFORMATION,
  sealed,
  symbolsOfDigits,
  TELECOMMAND,
} from './symbols';
import type { Sequences } from './weave';

/** Calls that one station sends without a break. */
export interface Transmission {
  calls: Sequences[];
  /** To a coast station, or an answer: on MF/HF these have the short dot pattern. */
  isAwaited: boolean;
}

const MIDS = [232, 235, 227, 244, 211, 257, 250];
const COAST = symbolsOfDigits('0023299990');
const NO_FREQUENCY = [NO_INFORMATION, NO_INFORMATION, NO_INFORMATION];
const FLOODING = 101;
/** A distress attempt is five calls on end (ITU-R M.541 Annex 1 §3.1.3.1). */
const CALLS_IN_ATTEMPT = 5;

const WORKING = {
  vhf: { mode: TELECOMMAND.fmTelephony, ships: [90, 0, 72, ...NO_FREQUENCY], coast: [90, 0, 67, ...NO_FREQUENCY] },
  hf: {
    mode: TELECOMMAND.ssbTelephony,
    ships: symbolsOfDigits('020490020490'),
    coast: symbolsOfDigits('018830018830'),
  },
};

function inventShip(random: Random): number[] {
  return symbolsOfDigits(`${MIDS[random.integer(0, MIDS.length)]}999${random.integer(100, 1000)}0`);
}

/** In the western English Channel. */
function inventPosition(random: Random): number[] {
  return symbolsOfDigits(`149${random.integer(25, 58)}004${random.integer(10, 60)}`);
}

function single(call: number[], isAwaited: boolean, expansion?: number[]): Transmission {
  return { calls: [{ call, expansion }], isAwaited };
}

function exchange(from: number[], to: number[], category: number, asked: number[], answered = asked): Transmission[] {
  return [
    single(composeCall(FORMAT.individual, [...to, category, ...from, ...asked], EOS.request), to === COAST),
    single(composeCall(FORMAT.individual, [...from, category, ...to, ...answered], EOS.acknowledgement), true),
  ];
}

function incident(random: Random, mode: number): Transmission[] {
  const casualty = inventShip(random);
  const details = [...casualty, FLOODING, ...inventPosition(random), 14, 32, mode];
  const decimals = Array.from({ length: 4 }, () => random.integer(0, 100));
  const expansion = sealed([EXPANSION.finePosition, ...decimals], EOS.other);
  const call = composeCall(FORMAT.distress, details, EOS.other);
  const fromCoast = (telecommand: number): Transmission =>
    single(
      composeCall(FORMAT.allShips, [CATEGORY.distress, ...COAST, telecommand, ...details], EOS.other),
      false,
      expansion,
    );
  const calls = [...new Array<Sequences>(CALLS_IN_ATTEMPT - 1).fill({ call }), { call, expansion }];
  return [
    { calls, isAwaited: false },
    fromCoast(TELECOMMAND.distressAcknowledgement),
    fromCoast(TELECOMMAND.distressRelay),
  ];
}

export function* inventTraffic(band: Band, random: Random): Generator<Transmission> {
  const { mode, ships, coast } = WORKING[band];
  const nothing = [NO_INFORMATION, ...NO_FREQUENCY, ...NO_FREQUENCY];
  for (;;) {
    const [first, second, third] = [inventShip(random), inventShip(random), inventShip(random)];
    const report = [TELECOMMAND.position, NO_INFORMATION, ...inventPosition(random), NO_INFORMATION, 14, 36];
    const warning = [...symbolsOfDigits('1510070306'), CATEGORY.safety, ...COAST, mode, NO_INFORMATION, ...coast];
    yield* exchange(first, second, CATEGORY.routine, [mode, NO_INFORMATION, ...ships]);
    yield* incident(random, mode);
    yield* exchange(COAST, first, CATEGORY.safety, [TELECOMMAND.position, ...nothing], report);
    yield single(composeCall(FORMAT.area, warning, EOS.other), false);
    yield* exchange(third, COAST, CATEGORY.safety, [TELECOMMAND.test, ...nothing]);
  }
}
