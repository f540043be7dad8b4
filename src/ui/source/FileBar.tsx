import { RotateCw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDuration, formatHertz, formatRate, formatUtc, parseHertz, parseTuning } from '../../frame/units';
import { isSampled, RAW_TYPES, type Overrides } from '../../sources/description';
import { Choice } from '../controls/Choice';
import { IconButton } from '../controls/IconButton';
import { Labelled } from '../controls/Labelled';
import { QuantityInput } from '../controls/QuantityInput';
import { useApp, type FileSource } from '../state/app';
import { attempt } from '../state/notices';
import { cancelDecode, redecode } from './decode-file';
import { switchInput } from './open-files';
import { SystemChoice } from './SystemChoice';

const override = (overrides: Overrides): void => attempt(redecode({ overrides }));

const READINGS: Record<string, Overrides> = {
  iq: { kind: 'iq' },
  swapped: { kind: 'iq', swapIq: true },
  audio: { kind: 'audio' },
  logic: { kind: 'logic' },
  volts: { kind: 'logic', unit: 'V' },
};

function SampleFacts({ source: { description, ref, demo } }: { source: FileSource }): ReactNode {
  const { kind, rawType, channelCount, sampleRateHz, centerHz, startUtcMs, channelNames } = description;
  const isWire = kind.value === 'logic';
  const isInVolts = description.unit !== undefined && ref.overrides.unit === undefined;
  const variant = isWire ? ref.overrides.unit && 'volts' : kind.value === 'iq' && ref.overrides.swapIq && 'swapped';
  const readings = Object.entries({
    ...(channelCount > 1 && { iq: 'IQ', swapped: 'IQ, swapped' }),
    audio: 'Audio or multiplex',
    logic: 'Line signal',
    ...(isWire && !isInVolts && { volts: 'Line signal, in volts' }),
  });
  return (
    <>
      <Labelled label="Kind" origin={demo ? undefined : kind.origin}>
        <Choice
          value={variant || kind.value}
          choices={readings}
          onChange={(value) => override({ swapIq: false, unit: undefined, ...READINGS[value] })}
        />
      </Labelled>
      {rawType && (
        <Labelled label="Type" origin={rawType.origin}>
          <Choice
            value={rawType.value}
            choices={RAW_TYPES.map((type) => [type, type])}
            onChange={(type) => override({ rawType: type, kind: undefined })}
          />
        </Labelled>
      )}
      <Labelled label="Rate" origin={sampleRateHz?.origin}>
        <QuantityInput
          value={sampleRateHz?.value}
          format={formatRate}
          parse={parseHertz}
          example="2.4M"
          onChange={(value) => override({ sampleRateHz: value })}
        />
      </Labelled>
      {isWire && channelCount > 1 && (
        <Labelled label="Probe" origin={ref.overrides.probe === undefined ? 'content' : 'user'}>
          <Choice
            value={description.distinctChannels[0]}
            choices={Array.from({ length: channelCount }, (_, at) => [at, channelNames?.[at] || String(at)])}
            onChange={(at) => override({ probe: channelNames?.[at] || String(at) })}
          />
        </Labelled>
      )}
      {!isWire && (
        <Labelled label={kind.value === 'iq' ? 'Centre' : 'Dial'} origin={centerHz?.origin}>
          <QuantityInput
            value={centerHz?.value}
            format={formatHertz}
            parse={parseTuning}
            example="162.0 MHz"
            onChange={(value) => override({ centerHz: value })}
          />
        </Labelled>
      )}
      {startUtcMs && (
        <Labelled label="Start" origin={startUtcMs.origin}>
          <span className="fact">{formatUtc(startUtcMs.value)}</span>
        </Labelled>
      )}
    </>
  );
}

function Progress(): ReactNode {
  const progress = useApp((state) => state.progress);
  if (progress === undefined)
    return <IconButton label="Decode again" Icon={RotateCw} onClick={() => attempt(redecode())} />;
  return (
    <div className="button-row">
      <progress aria-label="Decoding" value={progress < 0.01 ? undefined : progress} />
      <span className="number">{Math.floor(100 * progress)} %</span>
      <button type="button" onClick={() => attempt(cancelDecode())}>
        <X /> Cancel
      </button>
    </div>
  );
}

/** What the file was taken for. Changing any of it decodes the file again. */
export function FileBar({ source }: { source: FileSource }): ReactNode {
  const { description, names, ref, demo } = source;
  const durationS = useApp((state) => state.note?.durationS);
  const format = demo ? 'Generated, not received' : description.format;
  const label = [
    names.length > 1 && `File ${ref.index + 1} of ${names.length}`,
    format,
    durationS && formatDuration(durationS),
  ];
  return (
    <div className="source-bar">
      <Labelled label={label.filter(Boolean).join(' · ')}>
        {names.length > 1 ? (
          <Choice value={ref.index} choices={names.map((name, index) => [index, name])} onChange={switchInput} />
        ) : (
          <span className="fact name" title={description.name}>
            {description.name}
          </span>
        )}
      </Labelled>
      {isSampled(description.kind.value) && <SampleFacts source={source} />}
      <SystemChoice />
      <span className="spacer" />
      <Progress />
    </div>
  );
}
