/** What is known about a failed frame that may tell why it failed. These are clues: a check itself never says why. */
import { fieldText, type Field } from '../frame/field';
import { isVerified, type Frame } from '../frame/frame';
import { counted, formatOffset } from '../frame/units';
import { findMode, findSystem } from './systems';

/** Fewer good frames than this say little about what is usual. */
const LEAST_PEERS = 3;
const WEAKER_DB = 3;
/** Below this Es/N0 even BPSK loses one bit in 5,000, and other modulations more. */
const LOW_SNR_DB = 8;
const CLIPPING_DBFS = -3;
const FAR_OFF_SHARE = 0.7;
const MOST_WARNINGS = 3;

function warningsOf(fields: readonly Field[]): string[] {
  return fields.flatMap(({ info, warning, children }) => [
    ...(warning ? [`${info.label}: ${warning.replace(/\.?$/, '.')}`] : []),
    ...warningsOf(children),
  ]);
}

/** The studio's systems name the fault in a field of its own. */
function errorClue(fields: readonly Field[]): string | false {
  const error = fields.find(({ info }) => info.key === 'error');
  return error !== undefined && `${fieldText(error)}.`;
}

function lossClue({ lostBits = [], bits }: Frame): string | false {
  const count = lostBits.reduce((sum, { width }) => sum + width, 0);
  return count > 0 && `${count.toLocaleString('en')} of its ${counted(bits.length, 'bit')} were not received.`;
}

function strengthClue({ snrDb }: Frame, peers: readonly Frame[]): string | false {
  if (snrDb === undefined) return false;
  const goodDb = Float64Array.from(peers.filter(isVerified).flatMap((peer) => peer.snrDb ?? [])).sort();
  const usualDb = goodDb.length < LEAST_PEERS ? undefined : goodDb[goodDb.length >> 1];
  const usual = usualDb === undefined ? '' : `, against ${Math.round(usualDb)} for good frames`;
  const figures = `SNR ${Math.round(snrDb)} dB${usual}`;
  return snrDb < LOW_SNR_DB || snrDb <= (usualDb ?? -Infinity) - WEAKER_DB
    ? `It is weak or disturbed: ${figures}.`
    : `It is not weak (${figures}): look in its waveform for a fade, a cut or another signal.`;
}

function overlapClue(frame: Frame, peers: readonly Frame[]): string | false {
  const { timeS, durationS = 0, channelOffsetHz, signalOffsetHz, audioChannel, tags } = frame;
  // On a wire, and between the streams that tags tell apart, frames share their time by design.
  if (timeS === undefined || findMode(frame.system, frame.mode)?.input === 'logic') return false;
  const other = peers.find(
    (peer) =>
      peer.channelOffsetHz === channelOffsetHz &&
      peer.signalOffsetHz === signalOffsetHz &&
      peer.audioChannel === audioChannel &&
      JSON.stringify(peer.tags) === JSON.stringify(tags) &&
      peer.timeS !== undefined &&
      Math.min(timeS + durationS, peer.timeS + (peer.durationS ?? 0)) - Math.max(timeS, peer.timeS) > durationS / 10,
  );
  return other?.timeS !== undefined && `It overlaps the frame at ${other.timeS.toFixed(3)} s on the same channel.`;
}

function tuningClue({ system, mode, frequencyErrorHz = 0 }: Frame): string | false {
  const found = findMode(system, mode);
  return (
    found?.input === 'iq' &&
    Math.abs(frequencyErrorHz) > FAR_OFF_SHARE * found.captureHz &&
    `Its carrier is ${formatOffset(frequencyErrorHz)} off, far for this receiver.`
  );
}

/** `neighbours` are the frames before and after it, of any system. */
export function failureClues(frame: Frame, fields: readonly Field[], neighbours: readonly Frame[]): string[] {
  const own = [errorClue(fields), ...[...new Set(warningsOf(fields))].slice(0, MOST_WARNINGS), lossClue(frame)];
  const peers = neighbours.filter(({ system, mode }) => system === frame.system && mode === frame.mode);
  const ofSignal =
    frame.mode === undefined
      ? [!findSystem(frame.system)?.words && 'It was already damaged in the log, which holds no signal to say why.']
      : [
          overlapClue(frame, peers),
          (frame.levelDbfs ?? -Infinity) > CLIPPING_DBFS && 'It is near full scale, and may be clipped.',
          tuningClue(frame),
          strengthClue(frame, peers),
        ];
  return [...own, ...ofSignal].filter((clue) => clue !== false);
}
