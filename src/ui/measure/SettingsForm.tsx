import type { ReactNode } from 'react';
import { formatHertz, parseTuning } from '../../frame/units';
import { DEFAULT_SETTINGS, MODULATIONS, type Measurements, type ModulationName } from '../../measure/measurements';
import { CONSTELLATIONS } from '../../measure/modulation/constellations';
import { WINDOWS, type WindowName } from '../../measure/windows';
import { Checkbox } from '../controls/Checkbox';
import { Choice } from '../controls/Choice';
import { Labelled } from '../controls/Labelled';
import { useApp } from '../state/app';
import { GradeFields } from './Calculators';
import { HertzField, NumberField } from './inputs';
import { MaskForm } from './MaskForm';
import { changeSettings, useMeasuring } from './measuring';

const LIVE_CHOICES = [0.5, 1, 2, 5, 10, 20].map((seconds) => [seconds, `the last ${seconds} s`] as const);
const WINDOW_CHOICES = (Object.keys(WINDOWS) as WindowName[]).map((name) => [name, name] as const);
const ENTERED_FOR_DVBT = ['network', 'scale', 'fieldStrength', 'plannedFieldStrength'];

function ChannelForm({ found }: { found: Measurements | undefined }): ReactNode {
  const { settings, fromS, toS, liveS } = useMeasuring();
  const isLive = useApp((state) => state.source?.kind === 'live');
  const noted = useApp((state) => (state.note?.kind === 'iq' ? state.note.centerHz : undefined));
  const centerHz = found?.frequencyHz === undefined ? (noted ?? 0) : found.frequencyHz - found.channel.offsetHz;
  const automatic = (hz: number | undefined): string => (hz === undefined ? 'automatic' : formatHertz(hz));
  return (
    <fieldset>
      <legend>Channel</legend>
      <HertzField
        label="Frequency"
        value={settings.offsetHz === undefined ? undefined : centerHz + settings.offsetHz}
        otherwise={automatic(found && centerHz + found.channel.offsetHz)}
        parse={centerHz ? parseTuning : undefined}
        onChange={(hz) => changeSettings({ offsetHz: hz === undefined ? hz : hz - centerHz })}
      />
      <HertzField
        label="Bandwidth"
        value={settings.bandwidthHz}
        otherwise={automatic(found?.channel.bandwidthHz)}
        onChange={(bandwidthHz) => changeSettings({ bandwidthHz })}
      />
      <HertzField
        label="Channel spacing"
        value={settings.spacingHz}
        otherwise={automatic(found?.spacingHz)}
        onChange={(spacingHz) => changeSettings({ spacingHz })}
      />
      <NumberField
        label="0 dBFS is (dBm)"
        value={settings.fullScaleDbm}
        otherwise="uncalibrated"
        onChange={(fullScaleDbm) => changeSettings({ fullScaleDbm })}
      />
      {isLive ? (
        <Labelled label="Measure">
          <Choice
            value={liveS}
            choices={LIVE_CHOICES}
            onChange={(seconds) => useMeasuring.setState({ liveS: seconds })}
          />
        </Labelled>
      ) : (
        <>
          <NumberField
            label="From (s)"
            value={fromS}
            otherwise="the start"
            onChange={(seconds) => useMeasuring.setState({ fromS: seconds })}
          />
          <NumberField
            label="To (s)"
            value={toS}
            otherwise="the end"
            onChange={(seconds) => useMeasuring.setState({ toS: seconds })}
          />
        </>
      )}
    </fieldset>
  );
}

function ModulationForm(): ReactNode {
  const { modulation, symbolRateHz, rollOff } = useMeasuring((state) => state.settings);
  const isVector = modulation !== undefined && modulation in CONSTELLATIONS;
  return (
    <fieldset>
      <legend>Modulation</legend>
      <Labelled label="Measure as">
        <Choice<ModulationName | ''>
          value={modulation ?? ''}
          choices={[['', 'Spectrum only'], ...MODULATIONS]}
          onChange={(name) => changeSettings({ modulation: name || undefined })}
        />
      </Labelled>
      {(isVector || modulation === 'fsk') && (
        <NumberField
          label="Symbol rate (Bd)"
          value={symbolRateHz}
          otherwise="estimated"
          onChange={(hz) => changeSettings({ symbolRateHz: hz })}
        />
      )}
      {isVector && (
        <NumberField
          label="Roll-off"
          value={rollOff}
          otherwise=""
          onChange={(value = DEFAULT_SETTINGS.rollOff) => changeSettings({ rollOff: value })}
        />
      )}
      {modulation === 'dvb-t' && <GradeFields keys={ENTERED_FOR_DVBT} />}
    </fieldset>
  );
}

export function SettingsForm({ found }: { found: Measurements | undefined }): ReactNode {
  const { resolutionHz, window, xDb, isGated } = useMeasuring((state) => state.settings);
  return (
    <div className="measure-settings">
      <ChannelForm found={found} />
      <MaskForm />
      <ModulationForm />
      <fieldset>
        <legend>Spectrum</legend>
        <HertzField
          label="Resolution, at most"
          value={resolutionHz}
          otherwise="automatic"
          onChange={(hz) => changeSettings({ resolutionHz: hz })}
        />
        <Labelled label="Window">
          <Choice value={window} choices={WINDOW_CHOICES} onChange={(name) => changeSettings({ window: name })} />
        </Labelled>
        <NumberField
          label="x dB"
          value={xDb}
          otherwise=""
          onChange={(db = DEFAULT_SETTINGS.xDb) => changeSettings({ xDb: db })}
        />
        <Checkbox
          label="Bursts only while on"
          checked={isGated}
          onChange={(checked) => changeSettings({ isGated: checked })}
        />
      </fieldset>
    </div>
  );
}
