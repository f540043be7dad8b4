import { BitWriter, type BitRange } from '../../coding/bits';
import { powerToDb } from '../../dsp/decibels';
import { meanOf } from '../../dsp/statistics';
import type { Reception } from '../system-code';
import type { Baseband } from '../common/window-receiver';
import { isService, LINE_FEED, LOST, WORD_BITS } from './alphabet';
import { SCHEMES } from './framing';
import { agree, kindOfBlock, readWords, type BlockKind, type Service } from './line';
import type { Place } from './modems';
import type { HeardRun, Unit } from './units';

export const LONGEST_LINE_S = 14;
/** A signal that comes back within this time has faded, and what was missed is marked as lost. */
export const LONGEST_FADE_S = 4;
/** Idling for longer ends a line. The four phasing pairs that recur in traffic do not. */
const LONGEST_IDLE_S = 1.2;
/** What a run needs to be believed by itself. */
const LEAST_EVIDENCE = { fec: 34, arq: 24 };
/** With more of its words lost, a line has failed. */
const MOST_LOST_SHARE = 0.25;
/** Under one bit, since idling read a bit late is a row of letters. More is allowed across a fade. */
const MOST_SLIP_BITS = 0.6;
const SLIP_BITS_PER_S = 0.3;

function valuesOf({ words }: Unit): number[] {
  return words.map(({ value, isLost }) => (isLost ? LOST : value));
}

function periodS({ scheme, bitS }: Unit): number {
  return SCHEMES[scheme].periodBits * bitS;
}

/** One station's signal as it is followed from window to window, cut into lines. */
export class Link {
  private last: Unit | undefined;
  private line: Unit[] = [];
  private idleUnits: Unit[] = [];
  private lineKind: BlockKind = 'text';
  private lastText: number[] | undefined;
  private inFigures = false;
  /** Which way up the phasing came. Selective traffic comes the other way up (M.625 §4.5.2). */
  private isPhasingInverted: boolean | undefined;

  constructor(
    public place: Place,
    private readonly band: Baseband,
    private readonly emit: (reception: Reception) => void,
  ) {}

  get heardS(): number {
    return this.last?.startS ?? -Infinity;
  }

  believes({ units, evidence }: HeardRun): boolean {
    const next = units.find(({ startS }) => startS > this.heardS) ?? units[units.length - 1];
    return evidence >= LEAST_EVIDENCE[next.scheme] || this.stepsTo(next) !== undefined;
  }

  /** Takes the units that are new and begin before `untilS`. */
  take({ units }: HeardRun, untilS: number): void {
    for (const unit of units) {
      if (unit.startS >= untilS || unit.startS < this.heardS + periodS(unit) / 2) continue;
      const steps = this.stepsTo(unit);
      if (steps === undefined) this.close();
      for (let missed = (steps ?? 1) - 1; missed > 0; missed--) {
        const words = unit.words.map(() => ({ value: 0, isLost: true, wrongMask: 0 }));
        const isBetweenLines = this.line.length === 0 || this.idleUnits.length > 0;
        const lost = { ...unit, isPhasing: false, words, startS: unit.startS - missed * periodS(unit) };
        if (isBetweenLines) this.endLine();
        else this.add(lost);
      }
      this.add(unit);
    }
  }

  /** The transmission is over. */
  close(): void {
    this.endLine();
    this.inFigures = false;
    this.isPhasingInverted = this.lastText = this.last = undefined;
  }

  /** How many periods after the last unit this one comes, if it is near and in step with it. */
  private stepsTo(unit: Unit): number | undefined {
    const apartS = unit.startS - this.heardS;
    if (unit.scheme !== this.last?.scheme || apartS > LONGEST_FADE_S) return undefined;
    const steps = Math.round(apartS / periodS(unit));
    return Math.abs(apartS - steps * periodS(unit)) < (MOST_SLIP_BITS + SLIP_BITS_PER_S * Math.abs(apartS)) * unit.bitS
      ? steps
      : undefined;
  }

  private add(unit: Unit): void {
    const values = valuesOf(unit);
    const isFec = unit.scheme === 'fec';
    const kind = isFec
      ? isService(values[0])
        ? 'idle'
        : 'text'
      : kindOfBlock(values, this.last && valuesOf(this.last));
    const isRepeat = !isFec && kind === 'text' && this.lastText !== undefined && agree(values, this.lastText);
    if (unit.isInverted !== this.last?.isInverted) this.endLine();
    if (unit.isPhasing && this.last?.isPhasing) this.isPhasingInverted = unit.isInverted;
    this.last = unit;
    if (kind !== 'request') this.lastText = kind === 'text' && !values.includes(LOST) ? values : undefined;
    if (kind === 'idle' || kind === 'request') {
      if (this.idleUnits.push(unit) * periodS(unit) > LONGEST_IDLE_S) this.endLine();
      return;
    }
    // A block's repeats stay in the line that it ends.
    const isFull = this.line.length > 0 && unit.startS - this.line[0].startS > LONGEST_LINE_S;
    const isOtherKind = kind !== this.lineKind && !values.includes(LOST) && kind !== 'over' && kind !== 'end';
    if (isFull || isOtherKind || (!isRepeat && this.hasEnded())) this.endLine();
    if (this.line.length === 0) {
      if (isRepeat || values.every((value) => value === LOST)) return;
      this.idleUnits = [];
      this.lineKind = kind;
    }
    this.line.push(...this.idleUnits.splice(0), unit);
    if (isFec && this.hasEnded()) this.endLine();
  }

  private get service(): Service {
    const [{ scheme, isInverted }] = this.line;
    return scheme === 'arq' ? 'arq' : this.isPhasingInverted === !isInverted ? 'selective' : 'collective';
  }

  /** At a line feed, unless nothing but white space came before it. */
  private hasEnded(): boolean {
    if (!this.line.at(-1)?.words.some(({ value, isLost }) => value === LINE_FEED && !isLost)) return false;
    const { printed, called } = readWords(this.line.flatMap(valuesOf), this.service, this.inFigures);
    return called !== undefined || /\S.*\n/s.test(printed.join(''));
  }

  private endLine(): void {
    if (this.line.length > 0) {
      const read = readWords(this.line.flatMap(valuesOf), this.service, this.inFigures);
      const hasService = read.blocks.some(({ kind }) => kind !== 'text' && kind !== 'repeat' && kind !== 'idle');
      if (read.called || hasService || /[^\s*]/.test(read.printed.join(''))) this.emit(this.receptionOf());
      this.inFigures = read.inFigures;
    }
    this.line = [];
    this.idleUnits = [];
  }

  private receptionOf(): Reception {
    const { line, band, place, service } = this;
    const words = line.flatMap((unit) => unit.words);
    const writer = new BitWriter();
    const correctedBits: number[] = [];
    const lostBits: BitRange[] = [];
    for (const { value, isLost, wrongMask } of words) {
      if (isLost) lostBits.push({ start: writer.length, width: WORD_BITS });
      for (let bit = 0; bit < WORD_BITS && !isLost; bit++) {
        if ((wrongMask >> (WORD_BITS - 1 - bit)) & 1) correctedBits.push(writer.length + bit);
      }
      writer.write(isLost ? 0 : value, WORD_BITS);
    }
    const [first, last] = [line[0], line[line.length - 1]];
    const noisePower = meanOf(line.map((unit) => unit.noisePower));
    const power = meanOf(line.map((unit) => unit.power)) - noisePower / 2;
    const isMended = correctedBits.length + lostBits.length > 0;
    return {
      bits: writer.finish(),
      check: lostBits.length > MOST_LOST_SHARE * words.length ? 'failed' : isMended ? 'corrected' : 'ok',
      timeS: first.startS,
      durationS: last.startS + last.words.length * WORD_BITS * last.bitS - first.startS,
      signalOffsetHz: band.centerHz + place.centerHz,
      snrDb: powerToDb(power) - powerToDb(noisePower),
      levelDbfs: powerToDb(power) + band.gainDb,
      correctedBits: correctedBits.length > 0 ? correctedBits : undefined,
      lostBits: lostBits.length > 0 ? lostBits : undefined,
      tags: {
        service,
        modem: place.modem,
        ...(this.inFigures && { figures: 1 }),
        ...(first.isInverted !== (service === 'selective') && { inverted: 1 }),
      },
    };
  }
}
