import type { ReactNode } from 'react';
import { formatRate } from '../../frame/units';
import { Choice } from '../controls/Choice';
import { Labelled } from '../controls/Labelled';
import { SystemChoice } from '../source/SystemChoice';
import { usePreferences } from '../state/preferences';
import { useLive } from './live';
import { LiveControls } from './LiveControls';
import { changeSoundCard, startSoundCard, useSoundCard } from './sound-card';

const RATES = [
  [0, "The device's own"],
  [44_100, '44.1 kS/s'],
  [48_000, '48 kS/s'],
  [96_000, '96 kS/s'],
  [192_000, '192 kS/s, for a multiplex'],
] as const;

export function SoundBar(): ReactNode {
  const { sampleRateHz, input } = usePreferences((state) => state.sound);
  const { granted, devices } = useSoundCard();
  const runningHz = useLive((state) => state.status?.band.sampleRateHz);
  const deviceHz = granted?.deviceRateHz ?? runningHz;
  const isShort = (deviceHz ?? 0) < (runningHz ?? 0) || (granted?.channelCount === 1 && input !== 'left');
  return (
    <div className="source-bar">
      <Labelled label="Input">
        <Choice
          value={granted?.deviceId ?? ''}
          choices={devices.map(({ deviceId, label }) => [deviceId, label])}
          onChange={(deviceId) => changeSoundCard({ deviceId })}
        />
      </Labelled>
      <Labelled label="Rate">
        <Choice<number>
          value={sampleRateHz}
          choices={RATES}
          onChange={(rateHz) => changeSoundCard({ sampleRateHz: rateHz })}
        />
      </Labelled>
      <Labelled label="Channel">
        <Choice
          value={input}
          choices={[
            ['left', 'Left'],
            ['right', 'Right'],
            ['iq', 'Both, as IQ'],
          ]}
          onChange={(value) => changeSoundCard({ input: value })}
        />
      </Labelled>
      {deviceHz && (
        <Labelled label="Granted">
          <span
            className={isShort ? 'fact warning' : 'fact'}
            title={
              isShort
                ? "That is less than was asked for. Set the device's format in the system's sound settings."
                : undefined
            }
          >
            {formatRate(deviceHz)}
            {granted?.channelCount === 1 && ', mono'}
            {runningHz && runningHz !== deviceHz && `, resampled to ${formatRate(runningHz)}`}
            {sampleRateHz > 0 && granted && granted.deviceRateHz === undefined && ', perhaps resampled'}
          </span>
        </Labelled>
      )}
      <SystemChoice />
      <LiveControls restart={startSoundCard} />
    </div>
  );
}
