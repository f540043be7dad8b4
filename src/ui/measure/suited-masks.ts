/** The masks of the radio service that a system belongs to, by the start of their ids. */
const MASKS_OF_SYSTEM: Readonly<Record<string, string | undefined>> = {
  rds: 'sm1541-fm',
  ais: 'sm1541-maritime',
  dsc: 'sm1541-maritime',
  sitor: 'sm1541-maritime',
  vdes: 'vdes-',
  vdl2: 'vdl',
  vdl3: 'vdl',
  vdl4: 'vdl',
  hfdl: 'hfdl-',
  uat: 'uat',
  'time-signal': 'sm1541-time-signal',
};

export function suits(maskId: string, systemId: string): boolean {
  const start = MASKS_OF_SYSTEM[systemId];
  return start !== undefined && maskId.startsWith(start);
}
