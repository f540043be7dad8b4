/** Puts into words what a decode noticed, and why it found nothing. */
import { counted, formatHertz, formatOffset } from '../frame/units';
import { canBeFound, type Band, type BandPlan } from './channel-plan';
import type { ChannelStatus } from './decoder';
import type { Levels } from './signal-watch';
import { findSystem } from './systems';

export const CLIPPING_SHARE = 0.01;
const SILENT_DBFS = -120;
const MOST_DETAILED_MODES = 4;

export interface Evidence {
  band: Band;
  plan: BandPlan;
  ruledOut: readonly string[];
  channels: readonly ChannelStatus[];
  levels: Levels;
  hasSignal: boolean;
}

/** Few modes are worth naming with their places; of many, the names of the systems say enough. */
function whatWasTried({ band, plan, channels }: Evidence): string {
  const place = ({ hz }: ChannelStatus): string =>
    band.centerHz === undefined ? formatOffset(hz, 10) : formatHertz(hz, 10);
  const searched = plan.searched.filter(({ mode }) => canBeFound(band, mode));
  const modes = new Map([...plan.channels, ...searched].map(({ system, mode }) => [mode, system]));
  if (modes.size > MOST_DETAILED_MODES) return Array.from(new Set(modes.values()), ({ name }) => name).join(', ');
  return Array.from(modes, ([mode, system]) => {
    const places = channels.filter((one) => one.system === system.id && one.mode === mode.id).map(place);
    const search = searched.some((one) => one.mode === mode) ? ['any signal of its width'] : [];
    return `${system.name} (${mode.label})${mode.input === 'iq' ? ` at ${listed([...search, ...places])}` : ''}`;
  }).join('; ');
}

function listed(items: readonly string[], most = 4): string {
  return items.length > most ? `${items.slice(0, most).join(', ')} and ${items.length - most} more` : items.join(', ');
}

function levelFindings({ levels, hasSignal }: Evidence): string[] {
  const reasons: string[] = [];
  if (levels.peakDbfs < SILENT_DBFS) reasons.push('The recording is silent.');
  else if (!hasSignal) reasons.push('No signal stands out from the noise in this band.');
  if (levels.clippedShare > CLIPPING_SHARE) {
    reasons.push(
      `${Math.round(100 * levels.clippedShare)} % of the samples are clipped: the gain is too high, or the sample type is wrong.`,
    );
  }
  return reasons;
}

/** `found` says what the source holds instead. */
export function whyNothing(evidence: Evidence, found: readonly string[] = levelFindings(evidence)): string[] {
  const { band, plan, ruledOut, channels } = evidence;
  const tried = whatWasTried(evidence);
  const reasons = [...found];
  for (const id of new Set(channels.map((one) => one.system))) {
    const failed = channels.reduce((sum, one) => sum + (one.system === id ? one.failedCount : 0), 0);
    if (failed > 0)
      reasons.push(
        `${counted(failed, `possible ${findSystem(id)?.name} frame`)} failed the check: the signal is weak or cut short.`,
      );
  }
  if (tried) reasons.push(`Tried: ${tried}.`);
  const narrow = new Set(plan.searched.filter(({ mode }) => !canBeFound(band, mode)).map(({ system }) => system.name));
  if (narrow.size > 0)
    reasons.push(`Too narrow to be found in so wide a band, unless you give the channel: ${[...narrow].join(', ')}.`);
  if (ruledOut.length > 0) reasons.push(`Not tried: ${ruledOut.join('; ')}.`);
  return reasons;
}

export function noticesOf({ band, channels }: Pick<Evidence, 'band' | 'channels'>): string[] {
  const heard = channels.filter((one) => one.goodCount > 0);
  const notices: string[] = [];
  const mirrored = heard.find((one) => one.mirrorOf);
  if (mirrored && !heard.some((one) => one.origin === 'known')) {
    notices.push(
      `I and Q seem to be swapped: frames came from the mirror image of ${mirrored.mirrorOf}. Swap them for true frequencies.`,
    );
  }
  const sides = new Set(heard.map((one) => one.audioChannel));
  if (band.audioChannels.length > 1 && sides.size === 1) {
    const [only] = sides;
    notices.push(
      `The signal is on ${band.audioChannels.length === 2 ? `the ${only ? 'right' : 'left'} channel` : `channel ${only + 1}`} only.`,
    );
  }
  return notices;
}
