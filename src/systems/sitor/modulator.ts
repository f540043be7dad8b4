import { unpackNumber } from '../../coding/bits';
import { Random } from '../../dsp/random';
import type { Lanes } from '../../dsp/stage';
import { transmit, type ToneStep } from '../common/keyed-transmitter';
import type { Burst, TransmitRequest } from '../system-code';
import { ALPHA, BETA, encode, RQ, WORD_BITS, WORD_MASK, wordsOfLetters } from './alphabet';
import { SCHEMES } from './framing';
import { NAVTEX_HZ } from './index';
import { MODEMS, SHIFT_HZ, type ModemId } from './modems';
import { AUDIO_CENTER_HZ } from './receiver';

/** ITU-R M.625 §4.4.2, §4.5.1 and §4.6.7. */
const PHASING_PAIRS = 16;
const CALL_REPEATS = 6;
const CLOSING_ALPHAS = 15;
/** A character's copy follows after two other characters. */
const COPY_DELAY = 2;
const KEYING_RAMP_S = 0.002;

/** 1 for B, 0 for Y, and null while the transmitter is off. */
export type Elements = (number | null)[];

export interface Signal {
  modem: ModemId;
  centerHz: number;
  amplitude: number;
  isInverted?: boolean;
}

function elementsOf(word: number): number[] {
  return unpackNumber(word, WORD_BITS);
}

/** Selective if the identification signals of a station are given. */
export function modeB(text: string, called?: string): Elements {
  const call = called ? Array.from({ length: CALL_REPEATS }, () => [...wordsOfLetters(called), BETA]).flat() : [];
  const traffic = [...call, ...encode(`\n${text}`), ...new Array<number>(CLOSING_ALPHAS).fill(ALPHA)];
  const words = traffic.map((word) => (called ? word ^ WORD_MASK : word));
  const first = [...new Array<number>(PHASING_PAIRS).fill(RQ), ...words];
  return first.flatMap((word, at) => [
    ...elementsOf(word),
    ...elementsOf(words[at - PHASING_PAIRS - COPY_DELAY] ?? ALPHA),
  ]);
}

/** With `mark` RQ a call, and with ALPHA the caller's own identity. */
export function identityBlocks(letters: string, mark: number): number[][] {
  const [a, b, c, d, ...rest] = wordsOfLetters(letters);
  return rest.length > 0
    ? [[a, mark, b], [mark, c, d], rest]
    : [
        [a, mark, b],
        [c, d, mark],
      ];
}

export function textBlocks(text: string): number[][] {
  const words = encode(text);
  return Array.from({ length: Math.ceil(words.length / 3) }, (_, block) =>
    [0, 1, 2].map((at) => words[3 * block + at] ?? BETA),
  );
}

/** The sending station's side. */
export function modeA(blocks: readonly number[][]): Elements {
  const pause = new Array<null>(SCHEMES.arq.periodBits - SCHEMES.arq.spanBits).fill(null);
  return blocks.flatMap((block) => [...block.flatMap(elementsOf), ...pause]);
}

export function stepsOf(elements: Elements, { modem, centerHz, amplitude, isInverted }: Signal): ToneStep[] {
  const durationS = 1 / MODEMS[modem].baud;
  let phase = 1;
  return elements.map((element, at) => {
    if (modem === 'fsk') {
      const side = element === null ? 0 : element === Number(!isInverted) ? 1 : -1;
      return {
        durationS,
        amplitude: side ? amplitude : 0,
        frequencyHz: centerHz + (side * SHIFT_HZ) / 2,
        rampS: KEYING_RAMP_S,
      };
    }
    if (element === 0) phase = -phase;
    // The carrier comes up one element early, to give the first its reference.
    const isOn = element !== null || typeof elements[at + 1] === 'number';
    return { durationS, amplitude: isOn ? phase * amplitude : 0, frequencyHz: centerHz, rampS: durationS };
  });
}

function* traffic(random: Random): Generator<{ elements: Elements; text: string; modem: ModemId }> {
  const serial = (): string => String(random.integer(10, 100));
  const navtex = (id: string, body: string): { elements: Elements; text: string; modem: ModemId } => {
    const text = `ZCZC ${id}${serial()}\n${body}\nNNNN\n`;
    return { elements: modeB(text), text, modem: 'fsk' };
  };
  for (;;) {
    yield navtex('KA', `EXERCISE. NORTH BANK LIGHT BUOY\n54-${serial()}.2N 004-${serial()}.7E UNLIT.`);
    yield navtex('KB', `EXERCISE. GALE WARNING ${serial()}\nSOUTHWEST ${random.integer(8, 10)} EXPECTED SOON.`);
    const telex = `ETA PILOT STATION 06${random.integer(10, 60)} UTC\nREGARDS, MASTER\n`;
    const call = identityBlocks('PEARDBY', RQ);
    const blocks = textBlocks(telex).flatMap((block) => (random.uniform() < 0.15 ? [block, block] : [block]));
    const opening = [...call, ...call, ...call, ...identityBlocks('KTVIFUT', ALPHA), [RQ, RQ, RQ]];
    yield { elements: modeA([...opening, ...blocks, [ALPHA, ALPHA, ALPHA]]), text: telex, modem: 'fsk' };
    const notice = `BERTH ${serial()} IS FREE ON ARRIVAL\n`;
    yield { elements: modeB(notice, 'QCXT'), text: notice, modem: 'fsk' };
    yield navtex('ME', `EXERCISE. FORECAST FOR 24 HOURS\nWEST ${random.integer(3, 7)}, SHOWERS, GOOD.`);
    const test = 'TEST OF NARROW-BAND PSK\n';
    yield { elements: modeB(test), text: test, modem: 'psk100' };
  }
}

function* sceneSteps(random: Random, centerHz: number): Generator<ToneStep> {
  for (const { elements, text, modem } of traffic(random)) {
    yield { durationS: random.uniform(1, 2), amplitude: 0, frequencyHz: centerHz };
    yield* stepsOf(elements, { modem, centerHz, amplitude: random.uniform(0.2, 0.35) });
    for (const sent of text.trim().split('\n'))
      yield { durationS: KEYING_RAMP_S, amplitude: 0, frequencyHz: centerHz, sent };
  }
}

export function modulator(lanes: Lanes): (request: TransmitRequest) => Iterable<Burst> {
  return (request) => {
    const steps = sceneSteps(new Random(request.seed), lanes === 1 ? AUDIO_CENTER_HZ : 0);
    return transmit(steps, request, lanes, lanes === 2 ? NAVTEX_HZ : undefined);
  };
}
