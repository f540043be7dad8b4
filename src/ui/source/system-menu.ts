import { FAMILIES, MAIN_SYSTEMS } from '../../systems/registry';
import type { System } from '../../systems/system';
import type { MenuAction, MenuEntry } from '../controls/Menu';

/** What the main systems offer stands in front, and the rest is folded by family. */
export function systemMenu(actionsOf: (system: System) => MenuAction[]): MenuEntry[] {
  const folds = Object.entries(FAMILIES).map(([label, systems]) => ({ label, actions: systems.flatMap(actionsOf) }));
  return [...MAIN_SYSTEMS.flatMap(actionsOf), ...folds.filter(({ actions }) => actions.length > 0)];
}
