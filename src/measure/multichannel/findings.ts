/** Readings in words, for the app and the terminal alike. */
import { UNUSED } from '../../frame/speakers';
import { counted, formatDuration, formatHertz } from '../../frame/units';
import { SILENCE_DBFS, type ChannelLevels } from './channel-meter';
import { LEAST_LFE_S, LFE_BAND_HZ, MOST_ABOVE, type LfeCheck } from './lfe-verdict';
import type { Readings } from './meters';
import type { Order } from './order';

/** Pairs that a spaced microphone gives stay above this. */
const OPPOSED = -0.5;
const PAIRS = ['L R', 'Ls Rs', 'Lb Rb', 'A B'].map((pair) => pair.split(' '));
/** -40 dBFS. */
const NOTABLE_DC = 0.01;
/** In less, the mean of any low note is far from zero. */
const LEAST_DC_S = 1;

/** Never "-0.0". */
export const decimals = (value: number, digits: number): string => Number(value.toFixed(digits)).toFixed(digits);
const percent = (share: number): string => `${decimals(100 * share, 1)} %`;

export const LEVEL_COLUMNS = ['Peak dBFS', 'RMS dBFS', 'DC %', 'Clips', 'Longest silence'];

export function levelCells(levels: ChannelLevels): string[] {
  const { peakDbfs, rmsDbfs, dc, clipCount, firstClipS, longestSilenceS, longestSilenceAtS } = levels;
  const silence =
    longestSilenceAtS === null ? 'none' : `${formatDuration(longestSilenceS)} at ${decimals(longestSilenceAtS, 2)} s`;
  return [
    ...[peakDbfs, rmsDbfs].map((dbfs) => (dbfs === null ? '-∞' : decimals(dbfs, 1))),
    decimals(100 * dc, 2),
    firstClipS === null ? '0' : `${clipCount.toLocaleString('en')} from ${decimals(firstClipS, 2)} s`,
    (peakDbfs ?? -Infinity) < SILENCE_DBFS ? 'all' : silence,
  ];
}

export function overviewOf({ channels, sampleRateHz, durationS }: Readings): string {
  return `${counted(channels.length, 'channel')}, ${formatHertz(sampleRateHz)}, ${formatDuration(durationS)}`;
}

export function lfeText({ channel, verdict, below, inside, above }: LfeCheck): string {
  const [lowHz, highHz] = LFE_BAND_HZ;
  if (verdict === 'silent') return `Channel ${channel + 1} stays under ${SILENCE_DBFS} dBFS.`;
  if (verdict === 'inconclusive') return `Channel ${channel + 1} lasts under ${LEAST_LFE_S} s, too short to judge.`;
  return (
    `Channel ${channel + 1} has ${percent(inside)} of its power from ${lowHz} to ${highHz} Hz, ${percent(below)} below ` +
    `and ${percent(above)} above. Up to ${100 * MOST_ABOVE} % above passes.`
  );
}

/** What an engineer should look at. */
export function findingsOf(readings: Readings, order: Order): string[] {
  const { channels, correlation, changes, changeCount, durationS } = readings;
  const findings = changes.map(
    ({ timeS, channelCount, sampleRateHz }) =>
      `At ${decimals(timeS, 3)} s the sound changes to ${counted(channelCount, 'channel')} at ${formatHertz(sampleRateHz)}.`,
  );
  if (changeCount > changes.length) findings.push(`It changes ${counted(changeCount - changes.length, 'time')} more.`);
  const list = (finding: string, holds: (levels: ChannelLevels, signal: string) => boolean): void => {
    const numbers = channels.flatMap((levels, index) => (holds(levels, order.at(index) ?? UNUSED) ? index + 1 : []));
    if (numbers.length > 0) findings.push(`${finding}: channel${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}.`);
  };
  const sounds = ({ peakDbfs }: ChannelLevels): boolean => (peakDbfs ?? -Infinity) >= SILENCE_DBFS;
  const isLow = (levels: ChannelLevels): boolean => sounds(levels) && (levels.typicalHz ?? Infinity) < LFE_BAND_HZ[1];

  list('Clipped', ({ clipCount }) => clipCount > 0);
  list('Over full scale', ({ peakDbfs }) => (peakDbfs ?? 0) > 0.01);
  list('DC offset', ({ dc }) => durationS >= LEAST_DC_S && Math.abs(dc) > NOTABLE_DC);
  list('Silent, though in the programme', (levels, signal) => !sounds(levels) && ![UNUSED, 'LFE'].includes(signal));
  list('Sounding, but not in the programme', (levels, signal) => sounds(levels) && signal === UNUSED);
  if (channels.length > 2 && !channels.some((levels, index) => order[index] === 'LFE' && isLow(levels)))
    list('Only low notes, so perhaps the LFE', isLow);
  for (const [left, right] of PAIRS.filter((pair) => pair.every((signal) => order.includes(signal)))) {
    const value = correlation.at(order.indexOf(left))?.at(order.indexOf(right)) ?? 0;
    if (value < OPPOSED)
      findings.push(`${left} and ${right} are opposed (${decimals(value, 2)}): one may be inverted, and mono cancels.`);
  }
  return findings;
}
