import { ChevronDown, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatHertz, formatRate, parseTuning } from '../../frame/units';
import { hasUpconverter, MOST_GAIN_DB, SAMPLE_RATES_HZ } from '../../sources/rtl-sdr/settings';
import type { Preset } from '../../systems/system';
import { Checkbox } from '../controls/Checkbox';
import { Choice } from '../controls/Choice';
import { Labelled } from '../controls/Labelled';
import { Menu } from '../controls/Menu';
import { Popover } from '../controls/Popover';
import { QuantityInput } from '../controls/QuantityInput';
import { systemMenu } from '../source/system-menu';
import { SystemChoice } from '../source/SystemChoice';
import { showDialog, useApp } from '../state/app';
import { usePreferences } from '../state/preferences';
import { LiveControls } from './LiveControls';
import { changeStick, scanBand, startStick, tuneStick, useStick } from './stick';

const AGC = -1;
const GAIN_STEP_DB = 3.5;
const GAINS_DB = Array.from({ length: MOST_GAIN_DB / GAIN_STEP_DB + 1 }, (_, step) => step * GAIN_STEP_DB);

function applyPreset({ centerHz, sampleRateHz }: Preset): void {
  if (changeStick({ centerHz, sampleRateHz })) useApp.setState({ dialHz: undefined });
}

const PRESETS = systemMenu(({ presets }) =>
  presets.map((preset) => ({ label: preset.label, run: () => applyPreset(preset) })),
);

function scan(): void {
  scanBand();
  showDialog('scan');
}

function MoreSettings(): ReactNode {
  const { ppm, directSampling } = usePreferences((state) => state.stick);
  const { biasTee, identity } = useStick();
  const parsePpm = (text: string): number | undefined =>
    /^\s*[-+]?\d/.test(text) ? Math.round(parseFloat(text)) : undefined;
  return (
    <Popover label="More settings of the stick" Icon={SlidersHorizontal}>
      <Labelled label="Frequency correction">
        <QuantityInput
          value={ppm}
          format={(value) => `${value} ppm`}
          parse={parsePpm}
          example="-12"
          onChange={(value = 0) => changeStick({ ppm: value })}
        />
      </Labelled>
      {identity && hasUpconverter(identity) ? (
        <p className="muted">Below 28.8 MHz this stick uses its upconverter by itself.</p>
      ) : (
        <Labelled label="Direct sampling, below 28.8 MHz">
          <Choice
            value={directSampling}
            choices={[
              ['off', 'Off'],
              ['q', 'Q input (Blog V3)'],
              ['i', 'I input'],
            ]}
            onChange={(value) => changeStick({ directSampling: value })}
          />
        </Labelled>
      )}
      <Checkbox
        label="Bias tee: 4.5 V on the antenna"
        checked={biasTee}
        onChange={(value) => changeStick({ biasTee: value })}
      />
      <button type="button" onClick={() => startStick(true)}>
        Choose another stick
      </button>
    </Popover>
  );
}

export function StickBar(): ReactNode {
  const { centerHz, sampleRateHz, gainDb } = usePreferences((state) => state.stick);
  const dialHz = useApp((state) => state.dialHz);
  const biasTee = useStick((state) => state.biasTee);
  const changeRate = (rateHz: number): unknown =>
    dialHz === undefined ? changeStick({ sampleRateHz: rateHz }) : tuneStick(dialHz, rateHz);
  return (
    <div className="source-bar">
      <Labelled label="Frequency">
        <QuantityInput
          className="quantity tuning"
          value={dialHz ?? centerHz}
          format={formatHertz}
          parse={parseTuning}
          example="162.025 or 98,5 MHz"
          onChange={(hz) => hz && tuneStick(hz)}
        />
      </Labelled>
      <Menu
        trigger={
          <button type="button">
            Presets <ChevronDown />
          </button>
        }
        entries={[{ label: 'Scan the FM band', run: scan }, ...PRESETS]}
      />
      <Labelled label="Rate">
        <Choice
          value={sampleRateHz}
          choices={[...new Set([...SAMPLE_RATES_HZ, sampleRateHz])].map((rateHz) => [rateHz, formatRate(rateHz)])}
          onChange={changeRate}
        />
      </Labelled>
      <Labelled label="Gain">
        <Choice
          value={gainDb ?? AGC}
          choices={[[AGC, 'Automatic'], ...GAINS_DB.map((db) => [db, `${db} dB`] as const)]}
          onChange={(db) => changeStick({ gainDb: db === AGC ? null : db })}
        />
      </Labelled>
      <MoreSettings />
      {biasTee && <span className="warning">Bias tee on</span>}
      <SystemChoice />
      <LiveControls restart={startStick} />
    </div>
  );
}
