import { useRef, type ReactNode } from 'react';
import { findSystem } from '../../engine/systems';
import { MASKS, UNRECOVERED } from '../../measure/masks/catalogue';
import { maskOf } from '../../measure/masks/choice';
import { maskFileChoice } from '../../sources/mask-file';
import { blobSource } from '../../sources/byte-source';
import { Labelled } from '../controls/Labelled';
import { attempt } from '../state/notices';
import { useDetail } from '../state/queries';
import { GroupedOptions, InputFields } from './inputs';
import { changeSettings, useMeasuring } from './measuring';
import { suits } from './suited-masks';

async function loadMask(file: File): Promise<void> {
  const mask = await maskFileChoice(blobSource(file.name, file));
  // A file that is no mask throws here, and leaves the mask in use as it is.
  maskOf(mask);
  changeSettings({ mask, maskParameters: {} });
}

export function MaskForm(): ReactNode {
  const { mask: choice, maskParameters } = useMeasuring((state) => state.settings);
  const picker = useRef<HTMLInputElement>(null);
  const mask = choice && maskOf(choice);
  const system = findSystem(useDetail()?.system ?? '');
  const suited = system ? MASKS.filter(({ id }) => suits(id, system.id)) : [];
  const offered = [
    ...(mask && !MASKS.includes(mask) ? [mask] : []),
    ...suited.map((one) => ({ ...one, group: `For the service of ${system?.name}` })),
    ...MASKS.filter((one) => !suited.includes(one)),
  ];
  return (
    <fieldset>
      <legend>Mask</legend>
      <Labelled label="Emission mask">
        <select
          value={mask?.id ?? ''}
          onChange={({ target }) =>
            changeSettings({ mask: target.value ? { id: target.value } : undefined, maskParameters: {} })
          }
        >
          <option value="">None</option>
          <GroupedOptions items={offered} />
        </select>
      </Labelled>
      <InputFields
        inputs={mask?.parameters ?? []}
        values={maskParameters}
        onChange={(values) => changeSettings({ maskParameters: values })}
      />
      <button type="button" title="Lines of offset and level, as CSV or JSON" onClick={() => picker.current?.click()}>
        Open your own…
      </button>
      <input
        ref={picker}
        type="file"
        aria-label="Mask file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) attempt(loadMask(target.files[0]));
          target.value = '';
        }}
      />
      <details>
        <summary>What the standards leave open</summary>
        {UNRECOVERED.map(({ title, clause, why }) => (
          <p key={title}>
            {title}{' '}
            <span className="muted">
              ({clause}). {why}
            </span>
          </p>
        ))}
      </details>
    </fieldset>
  );
}
