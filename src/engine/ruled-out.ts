/** Which systems cannot be in a source, by their descriptors alone, so that their code need not be loaded. */
import { formatHertz, formatRate } from '../frame/units';
import type { IqMode, Mode, System } from '../systems/system';
import { holds, overlaps, type Band } from './channel-plan';

const KIND_NAMES = { iq: 'IQ', audio: 'audio', logic: 'a line signal' };

function isInBand(band: Band, centerHz: number, mode: IqMode): boolean {
  return mode.channels.some(({ frequencyHz }) => holds(band, mode, frequencyHz - centerHz)) || overlaps(band, mode);
}

/** A system that the user named is searched for even where it has no channel. */
export function whyNot(band: Band, { modes }: System, isNamed: boolean): string | undefined {
  const { kind, sampleRateHz, centerHz } = band;
  const ofKind = modes.filter((mode) => mode.input === kind);
  const fitting = ofKind.filter((mode) => sampleRateHz >= mode.minimumRateHz);
  const isPossible = (mode: Mode): boolean =>
    mode.input !== 'iq' || centerHz === undefined || isNamed || isInBand(band, centerHz, mode);
  if (fitting.some(isPossible)) return undefined;
  if (ofKind.length === 0) return `not received from ${KIND_NAMES[kind]}`;
  if (!ofKind.some(isPossible)) return `no channel near ${formatHertz(centerHz ?? 0)}`;
  const leastHz = Math.min(...ofKind.filter(isPossible).map((mode) => mode.minimumRateHz));
  return `${KIND_NAMES[kind]} needed at ${formatRate(leastHz)} or more`;
}

/** One line for each reason, with its systems. Radio systems go unmentioned for a wire, and the studio's for radio. */
export function ruledOutOf(band: Band, systems: readonly System[], areNamed: boolean): string[] {
  const isAkin = ({ modes }: System): boolean =>
    modes.some(({ input }) => (input === 'logic') === (band.kind === 'logic'));
  const namesByReason = new Map<string, string[]>();
  for (const system of systems) {
    const reason = areNamed || isAkin(system) ? whyNot(band, system, areNamed) : undefined;
    if (reason) namesByReason.set(reason, [...(namesByReason.get(reason) ?? []), system.name]);
  }
  return Array.from(namesByReason, ([reason, names]) => `${names.join(', ')} (${reason})`);
}
