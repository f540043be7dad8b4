import type { ReactNode } from 'react';
import { findSystem } from '../../engine/systems';
import { FAMILIES, MAIN_SYSTEMS } from '../../systems/registry';
import { Choice } from '../controls/Choice';
import { Labelled } from '../controls/Labelled';
import { useApp } from '../state/app';
import { useStoreQuery } from '../state/queries';
import { changeRequest } from './change-request';

export const SYSTEM_CHOICES: readonly (readonly [id: string, name: string, family?: string])[] = [
  ...MAIN_SYSTEMS.map(({ id, name }) => [id, name] as const),
  ...Object.entries(FAMILIES).flatMap(([family, systems]) =>
    systems.map(({ id, name }) => [id, name, family] as const),
  ),
];

export function SystemChoice(): ReactNode {
  const named = useApp((state) => state.request.systems.at(0) ?? '');
  const found = useStoreQuery(['systems'], (store) => store.systemIds())?.map((id) => findSystem(id)?.name ?? id);
  const automatic = !named && found?.length ? `Found: ${found.join(', ')}` : 'Find by itself';
  return (
    <Labelled label="System">
      <Choice
        value={named}
        choices={[['', automatic], ...SYSTEM_CHOICES]}
        onChange={(id) => changeRequest({ systems: id ? [id] : [] })}
      />
    </Labelled>
  );
}
