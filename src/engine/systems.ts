/** Finds, configures and loads systems by the names that users give. */
import { InputError } from '../sources/input-error';
import { SYSTEMS } from '../systems/registry';
import type { Mode, Options, System } from '../systems/system';
import type { SystemCode } from '../systems/system-code';

export interface LoadedSystem {
  system: System;
  code: SystemCode;
}

/** The options of all systems, keyed "system.option". */
export type Settings = Readonly<Record<string, string>>;

export const SYSTEM_NAMES: readonly string[] = SYSTEMS.flatMap(({ id, aliases }) => [
  id,
  ...Object.keys(aliases ?? {}),
]);

export function findSystem(name: string): System | undefined {
  return SYSTEMS.find(({ id, aliases }) => id === name || Object.hasOwn(aliases ?? {}, name));
}

export function findMode(systemId: string, modeId: string | undefined): Mode | undefined {
  return findSystem(systemId)?.modes.find(({ id }) => id === modeId);
}

/** The settings that an alias such as "rbds" stands for. */
export function settingsOfName(name: string): Settings {
  const system = findSystem(name);
  return Object.fromEntries(
    Object.entries(system?.aliases?.[name] ?? {}).map(([key, value]) => [`${system?.id}.${key}`, value]),
  );
}

export function optionsOf(system: System, settings: Settings): Options {
  return Object.fromEntries(
    system.options.map(({ key, initial }) => [key, settings[`${system.id}.${key}`] ?? initial]),
  );
}

function systemNamed(name: string): System {
  const system = findSystem(name);
  if (!system) throw new InputError(`There is no system "${name}". There are: ${SYSTEM_NAMES.join(', ')}.`);
  return system;
}

/** With no names, all of them. */
export function systemsNamed(names: readonly string[]): readonly System[] {
  return names.length > 0 ? [...new Set(names.map(systemNamed))] : SYSTEMS;
}

export async function loadSystem(name: string): Promise<LoadedSystem> {
  const system = systemNamed(name);
  return { system, code: await system.load() };
}

/** Only those that `fits` lets through. */
export async function loadSystems(
  names: readonly string[],
  fits: (system: System) => boolean = () => true,
): Promise<LoadedSystem[]> {
  const fitting = systemsNamed(names).filter(fits);
  return Promise.all(fitting.map(({ id }) => loadSystem(id)));
}
