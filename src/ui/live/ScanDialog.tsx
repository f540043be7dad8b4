import type { ReactNode } from 'react';
import { counted } from '../../frame/units';
import { Dialog } from '../controls/Dialog';
import { showDialog } from '../state/app';
import { attempt } from '../state/notices';
import { usePreferences } from '../state/preferences';
import { liveSource, useLive } from './live';
import { tuneStick, useStick } from './stick';

/** Enough for a station to lie clear of the DC spike. */
const LEAST_FM_RATE_HZ = 960_000;

function close(): void {
  showDialog(undefined);
  attempt(liveSource()?.worker.call((live) => live.stopScan()) ?? Promise.resolve());
}

function tuneTo(frequencyHz: number): void {
  close();
  tuneStick(frequencyHz, Math.max(LEAST_FM_RATE_HZ, usePreferences.getState().stick.sampleRateHz));
}

export function ScanDialog(): ReactNode {
  const scan = useLive((state) => state.status?.scan);
  const finished = useStick((state) => state.stations);
  const stations = finished ?? scan?.stations ?? [];
  const description = finished
    ? `${counted(stations.length, 'station')} between 87.5 and 108 MHz.`
    : 'Scanning 87.5 to 108 MHz…';
  return (
    <Dialog title="FM band scan" description={description} onClose={close}>
      {!finished && <progress aria-label="Scanning" value={scan?.fraction ?? 0} />}
      <table className="table">
        <thead>
          <tr>
            <th className="number">MHz</th>
            <th>PI</th>
            <th>Name</th>
            <th className="number">Level (dBFS)</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {stations.map(({ frequencyHz, pi, name, levelDbfs }) => (
            <tr key={frequencyHz}>
              <td className="number">{(frequencyHz / 1e6).toFixed(2)}</td>
              <td className="code">{pi}</td>
              <td>{name ?? (pi ? '' : <span className="muted">no RDS</span>)}</td>
              <td className="number">{levelDbfs.toFixed(0)}</td>
              <td>
                <button type="button" onClick={() => tuneTo(frequencyHz)}>
                  Tune
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
