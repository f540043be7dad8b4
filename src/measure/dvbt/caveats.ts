/** What a reader must know before trusting a measurement's figures. */
import { QEF } from './grade';
import type { BitErrorRatio, DvbtReception } from './result';

/** A ratio from fewer errors than this is rough: they come in bursts. */
const ENOUGH_ERRORS = 100;
/** Echoes weaker than this harm no constellation. */
const HARMLESS_ECHO_DB = -30;
/** The width of a path in the impulse response at that level, either side, in a channel of 1 MHz. */
const PATH_SKIRT_US_MHZ = 4;
const NOTABLE_SHARE = 0.1;
/** The whole MER this far under that of the median carrier is the work of a few carriers. */
const UNEVEN_DB = 3;

export interface Circumstances {
  /** The part of the carriers whose MER is that of their pilots. */
  pilotShare: number;
  relocks: number;
  /** The part of the time in which the equaliser used all its terms. */
  restlessShare: number;
}

function lengthCaveat(name: string, { bitCount, errorCount, ratio, bound }: BitErrorRatio): string | undefined {
  if (bitCount === 0) return `The signal is too short for any BER ${name}.`;
  const bits = `${bitCount.toExponential(1)} bits`;
  if (bound === 'upper') {
    const shown = `it is under ${ratio.toExponential(1)}, with 95 % confidence${ratio > QEF ? ', which does not show QEF' : ''}`;
    return `The signal is too short to measure the BER ${name}: with no error in ${bits}, ${shown}.`;
  }
  if (errorCount >= ENOUGH_ERRORS) return undefined;
  return `The signal is too short for a steady BER ${name}: it rests on ${errorCount} wrong of ${bits}.`;
}

function echoCaveat({ impulseResponse, guardStartUs, guardUs, channelBandwidthHz }: DvbtReception): string | undefined {
  const skirtUs = (PATH_SKIRT_US_MHZ * 1e6) / channelBandwidthHz;
  const outside = impulseResponse.filter(
    ([us]) => us < guardStartUs - skirtUs || us > guardStartUs + guardUs + skirtUs,
  );
  const [us, db] = outside.reduce((worst, point) => (point[1] > worst[1] ? point : worst), [0, -Infinity]);
  if (db < HARMLESS_ECHO_DB) return undefined;
  return `An echo of ${db.toFixed(0)} dB at ${us.toFixed(1)} µs lies outside the guard interval, and acts as noise.`;
}

function unevenCaveat({ merDb, merByCarrierDb }: DvbtReception): string | undefined {
  const sorted = merByCarrierDb.toSorted((a, b) => a[1] - b[1]);
  const [, medianDb] = sorted[sorted.length >> 1];
  if (medianDb - merDb < UNEVEN_DB) return undefined;
  const cause = "an echo's nulls, a spur, or the receiver's own offset at 0 Hz";
  return `Half of the carriers have a MER above ${medianDb.toFixed(1)} dB. A few pull the whole down, worst near carrier ${sorted[0][0]}: ${cause}.`;
}

export function caveatsOf(reception: DvbtReception, { pilotShare, relocks, restlessShare }: Circumstances): string[] {
  const { berBeforeViterbi, berAfterViterbi, uncorrectablePackets, packetCount } = reception;
  const bounded =
    berBeforeViterbi.bound === 'lower' ? 'both BERs are lower bounds' : 'the BER after Viterbi is a lower bound';
  return [
    uncorrectablePackets > 0 &&
      `${uncorrectablePackets} of ${packetCount} packets could not be corrected, so ${bounded}.`,
    lengthCaveat('after Viterbi', berAfterViterbi),
    lengthCaveat('before Viterbi', berBeforeViterbi),
    relocks > 0 &&
      `The signal broke off and was found again ${relocks === 1 ? 'once' : `${relocks} times`}, as when samples are dropped. The gaps are not counted.`,
    echoCaveat(reception),
    unevenCaveat(reception),
    restlessShare > NOTABLE_SHARE &&
      'The channel changes about as fast as the equaliser follows, or faster: a receiver for mobile use may do better.',
    pilotShare > NOTABLE_SHARE &&
      `On ${Math.round(100 * pilotShare)} % of the carriers the points run together, so their MER is taken from the pilots. A meter that takes the nearest point reads higher.`,
    reception.lowPriority &&
      'The signal is hierarchical: the BERs and the grade are those of the stream of high priority.',
    reception.isMirrored &&
      'I and Q are swapped in the recording. The frequency error is that of its mirrored spectrum.',
  ].filter((caveat) => typeof caveat === 'string');
}
