/** For fields that no layout describes. */
import type { FieldInfo } from '../../frame/field';

export function info(key: string, label: string, meaning: string, clause: string, unit?: string): FieldInfo {
  return { key, label, meaning, clause, unit };
}

/** The same, for many fields of one clause. */
export function infosOf(clause: string): (key: string, label: string, meaning: string, unit?: string) => FieldInfo {
  return (key, label, meaning, unit) => info(key, label, meaning, clause, unit);
}
