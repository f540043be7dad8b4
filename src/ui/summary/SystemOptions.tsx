import { Settings2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { findSystem } from '../../engine/systems';
import { decodeText } from '../../sources/formats/text';
import { LIMITS } from '../../sources/limits';
import type { OptionSpec } from '../../systems/system';
import { Checkbox } from '../controls/Checkbox';
import { Choice } from '../controls/Choice';
import { Labelled } from '../controls/Labelled';
import { Popover } from '../controls/Popover';
import { useApp } from '../state/app';
import { attempt } from '../state/notices';
import { prefer, usePreferences } from '../state/preferences';
import { changeSettings } from '../state/session';

async function textOf(file: File): Promise<string> {
  if (file.size > LIMITS.headerBytes) throw new Error(`A table may have at most ${LIMITS.headerBytes / 2 ** 20} MiB.`);
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}

function OptionControl({ name, option }: { name: string; option: OptionSpec }): ReactNode {
  const value = useApp((state) => state.settings[name] ?? option.initial);
  const change = (text: string): void => changeSettings({ [name]: text });
  if (option.kind === 'flag')
    return <Checkbox label={option.label} checked={value === 'on'} onChange={(isOn) => change(isOn ? 'on' : 'off')} />;
  return (
    <Labelled label={option.label}>
      {option.kind === 'choice' ? (
        <Choice value={value} choices={Object.entries(option.choices)} onChange={change} />
      ) : value ? (
        <button type="button" onClick={() => change('')}>
          Unload its {value.trim().split('\n').length} lines
        </button>
      ) : (
        <input
          type="file"
          onChange={({ target }) => target.files?.[0] && attempt(textOf(target.files[0]).then(change))}
        />
      )}
    </Labelled>
  );
}

/** The options of the systems that have frames here, and how far each is proven. */
export function SystemOptions({ ids }: { ids: readonly string[] }): ReactNode {
  const distressSound = usePreferences((state) => state.distressSound);
  return (
    <Popover label="Options" Icon={Settings2}>
      {ids
        .flatMap((id) => findSystem(id) ?? [])
        .map(({ id, name, options, proof }) => (
          <div key={id} className="stack">
            <h3>{name}</h3>
            {options.map((option) => (
              <div key={option.key}>
                <OptionControl name={`${id}.${option.key}`} option={option} />
                <p className="muted">{option.meaning}</p>
              </div>
            ))}
            <p className="muted">
              Proof: receiver {proof.receiver}, dissector {proof.dissector}
              {proof.missing && '; partial'}.
            </p>
          </div>
        ))}
      <Checkbox
        label="Sound an alarm on distress"
        checked={distressSound}
        onChange={(isOn) => prefer({ distressSound: isOn })}
      />
    </Popover>
  );
}
