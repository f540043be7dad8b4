/** Holds figures against the limits that standards set on a transmitter, beside its mask. */
import { formatHertz } from '../../frame/units';
import type { FmMeasurement, Measurements } from '../measurements';

export type Verdict = 'pass' | 'fail' | 'inconclusive';

export interface Check {
  label: string;
  /** Null if it could not be measured. */
  value: number | null;
  unit: string;
  limit: string;
  clause: string;
  verdict: Verdict;
}

const BROADCAST_DEVIATION_HZ = 75_000;
/** A channel this wide is FM broadcasting. */
const BROADCAST_BANDWIDTH_HZ = 100_000;
/** Below this, noise and the discriminator's clicks swamp the subcarriers. */
const LEAST_SNR_DB = 20;

function within(
  label: string,
  value: number | null,
  unit: string,
  [least, most]: [number, number],
  clause: string,
): Check {
  const limit =
    least === -most ? `±${most} ${unit}` : least === 0 ? `up to ${most} ${unit}` : `${least} to ${most} ${unit}`;
  return {
    label,
    value,
    unit,
    limit,
    clause,
    verdict: value === null ? 'inconclusive' : value >= least && value <= most ? 'pass' : 'fail',
  };
}

const unless = (isDoubtful: boolean, check: Check): Check =>
  isDoubtful ? { ...check, verdict: 'inconclusive' } : check;

function deviationCheck({ figures, noiseDeviationHz }: FmMeasurement, limitHz: number, clause: string): Check {
  const excessHz = figures.peakDeviationHz - limitHz;
  return unless(
    excessHz > 0 && excessHz <= noiseDeviationHz,
    within('Peak deviation', figures.peakDeviationHz / 1000, 'kHz', [0, limitHz / 1000], clause),
  );
}

function broadcastChecks(fm: FmMeasurement): Check[] {
  const { pilot, rds } = fm.figures;
  const checks = [deviationCheck(fm, BROADCAST_DEVIATION_HZ, 'ITU-R BS.643, IEC 62106-1')];
  if (pilot) {
    checks.push(
      within('Pilot, from 19 kHz', pilot.frequencyHz - 19_000, 'Hz', [-2, 2], 'IEC 62106-1'),
      within('Pilot level', (100 * pilot.deviationHz) / BROADCAST_DEVIATION_HZ, '%', [8, 10], 'ITU-R BS.450'),
    );
  }
  if (rds) checks.push(within('RDS injection', rds.deviationHz / 1000, 'kHz', [1, 7.5], 'ITU-R BS.643, IEC 62106-1'));
  if (rds && pilot) {
    const errorDeg = rds.phaseDeg === undefined ? null : rds.phaseDeg - 90 * Math.round(rds.phaseDeg / 90);
    checks.push(within('RDS phase, from 0° or 90°', errorDeg, '°', [-10, 10], 'ITU-R BS.643, IEC 62106-1'));
  }
  return checks;
}

export function checksOf({ mask, modulation, channel, frequencyHz, frequencyErrorHz, snrDb }: Measurements): Check[] {
  const { tolerancePpm, peakDeviationHz, highestAudioHz } = mask?.transmitter ?? {};
  const clause = mask?.clause ?? '';
  const fm = modulation?.kind === 'fm' ? modulation : undefined;
  const checks: Check[] = [];
  if (tolerancePpm !== undefined) {
    // The middle of a single sideband's power is not its carrier, so only FM can show an excess.
    const errorHz = fm?.figures.carrierErrorHz ?? frequencyErrorHz;
    const ppm = frequencyHz && errorHz !== null ? (1e6 * errorHz) / frequencyHz : null;
    const check = within("Frequency, by the receiver's clock", ppm, 'ppm', [-tolerancePpm, tolerancePpm], clause);
    checks.push(unless(!fm && check.verdict === 'fail', check));
  }
  const unmeasured = (label: string, limitHz: number): Check => ({
    ...within(label, null, 'Hz', [0, limitHz], clause),
    limit: `up to ${formatHertz(limitHz)}`,
  });
  if (!fm)
    return peakDeviationHz === undefined
      ? checks
      : [...checks, unmeasured('Peak deviation (measure as FM)', peakDeviationHz)];

  const fmChecks =
    peakDeviationHz !== undefined
      ? [deviationCheck(fm, peakDeviationHz, clause)]
      : channel.bandwidthHz >= BROADCAST_BANDWIDTH_HZ
        ? broadcastChecks(fm)
        : [];
  if (highestAudioHz !== undefined) {
    const check = within(
      'Audio band, 99 % of its power',
      fm.figures.audioBandwidthHz,
      'Hz',
      [0, highestAudioHz],
      clause,
    );
    fmChecks.push(unless(check.verdict === 'fail' && fm.noiseDeviationHz > fm.figures.rmsDeviationHz / 4, check));
  }
  return [...checks, ...fmChecks.map((check) => unless(!fm.isWhole || snrDb === null || snrDb < LEAST_SNR_DB, check))];
}
