/** Reads each two stretches that lie a pulse and a gap apart, and reports the best reading that is timed as a call. */
import { powerToDb } from '../../dsp/decibels';
import type { Trace } from '../../frame/trace';
import { pushBounded } from '../common/bounded';
import type { Reception } from '../system-code';
import type { Baseband, Watcher } from '../common/window-receiver';
import { MOST_OFFSET_HZ } from './index';
import { HOP_S, NOISE_HZ, RATE_HZ, Spectra, STRETCH_S, type Line, type Stretch } from './lines';
import { LEVEL_NOISE_GAIN, powerDuring, pulseOf, traceOf, type Pulse } from './pulses';
import { LEAST_CONTRAST, MOST_COST, readCall, type Reading } from './reading';
import { bitsOfTones, PULSE_S } from './tones';

const HOPS_APART = 9;
/** Stretches are taken from this far back, so that the end of the second pulse can be seen. */
export const DELAY_S = 1.25;
/** A call is reported once the stretches have moved on this far from its best reading. */
export const HOLD_S = 0.75;

/** Annex 10 gives 0.75 to 1.25 s and 0.1 to 0.3 s. Fading shortens pulses, and the level's filter lengthens them. */
const SHORTEST_PULSE_S = 0.6;
const LONGEST_PULSE_S = 1.5;
const SHORTEST_GAP_S = 0.02;
const LONGEST_GAP_S = 0.55;
/** A squelch, or the start or end of a recording, may cut one pulse. The other must then be whole. */
const SHORTEST_CUT_PULSE_S = 0.25;
const CUT_COST = 4;
const LEAST_FILL = 0.5;

interface Candidate {
  reading: Reading;
  pulses: Pulse[];
  /** The higher, the better the stretches lay in the pulses. */
  merit: number;
  seenS: number;
}

/** Undefined if the pulses are no call's. */
function timingCost([first, second]: Pulse[]): number | undefined {
  const lengthsS = [first, second].map(({ startS, endS }) => endS - startS);
  const [shorterS, longerS] = [Math.min(...lengthsS), Math.max(...lengthsS)];
  const gapS = second.startS - first.endS;
  if (gapS < SHORTEST_GAP_S || gapS > LONGEST_GAP_S || Math.min(first.fill, second.fill) < LEAST_FILL) return undefined;
  if (longerS > LONGEST_PULSE_S || longerS < SHORTEST_PULSE_S || shorterS < SHORTEST_CUT_PULSE_S) return undefined;
  return shorterS < SHORTEST_PULSE_S ? CUT_COST : 0;
}

export class CallWatcher implements Watcher {
  private readonly spectra: Spectra;
  private readonly stretches: Stretch[] = [];
  private held: Candidate | undefined;
  private reportedUntilS = -Infinity;

  /** @param leavesAm Calls on a carrier are left to the AM receiver. */
  constructor(
    private readonly band: Baseband,
    private readonly emit: (reception: Reception) => void,
    private readonly leavesAm: boolean,
  ) {
    this.spectra = new Spectra(band);
  }

  look(nowS: number): void {
    const endS = nowS - DELAY_S;
    pushBounded(this.stretches, this.spectra.stretchUntil(endS), HOPS_APART + 1);
    if (this.held && endS >= this.held.seenS + HOLD_S) this.report(this.held);
    const candidate = this.candidateUntil(endS);
    if (!candidate) return;
    // A call that is sent again at once must not be read from its second pulse on.
    const isSameCall =
      !this.held || candidate.pulses[0].startS < (this.held.pulses[0].startS + this.held.pulses[0].endS) / 2;
    if (isSameCall && candidate.merit > (this.held?.merit ?? -Infinity)) this.held = candidate;
  }

  traceOf(reception: Reception): Trace {
    return traceOf(this.band, reception);
  }

  private candidateUntil(endS: number): Candidate | undefined {
    const [first, second] = [this.stretches[0], this.stretches[this.stretches.length - 1]];
    const reading = readCall(first, second);
    if (!reading) return undefined;
    const { lines } = reading;
    if (this.leavesAm && first.powerAt(0, MOST_OFFSET_HZ) > lines[0].power + lines[1].power) return undefined;
    const middleS = endS - STRETCH_S / 2;
    const pulses = [
      pulseOf(this.band, lines.slice(0, 2), middleS - HOPS_APART * HOP_S),
      pulseOf(this.band, lines.slice(2), middleS),
    ];
    const cost = reading.cost + (timingCost(pulses) ?? Infinity);
    if (cost > MOST_COST || (pulses[0].startS + pulses[0].endS) / 2 < this.reportedUntilS) return undefined;
    if (lines.some((line, index) => this.isSteady(line, pulses[index >> 1], pulses[1 - (index >> 1)])))
      return undefined;
    return { reading, pulses, seenS: endS, merit: lines.reduce((sum, line) => sum + Math.log(line.power), -cost) };
  }

  /** A stretch that the input's end cuts short makes a carrier look keyed; the pulses themselves do not. */
  private isSteady(line: Line, own: Pulse, other: Pulse): boolean {
    const otherPower = powerDuring(this.band, line, other) - LEVEL_NOISE_GAIN * line.noise;
    return powerDuring(this.band, line, own) < LEAST_CONTRAST * otherPower;
  }

  private report({ reading, pulses }: Candidate): void {
    const { lines, tones, offsetHz, isInDoubt } = reading;
    const timeS = Math.max(0, pulses[0].startS);
    this.held = undefined;
    this.reportedUntilS = pulses[1].endS;
    const pulsePower = lines.reduce((sum, line) => sum + line.power, 0) / 2;
    this.emit({
      bits: bitsOfTones(tones),
      check: isInDoubt ? 'failed' : 'none',
      timeS,
      durationS: Math.min(pulses[1].endS, this.band.history.end / RATE_HZ) - timeS,
      frequencyErrorHz: Math.round(offsetHz) || 0,
      snrDb: powerToDb(Math.min(...lines.map(({ power, noise }) => power / noise)) * NOISE_HZ * PULSE_S),
      levelDbfs: powerToDb(pulsePower) + this.band.gainDb,
    });
  }
}
