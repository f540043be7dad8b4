import type { System } from '../system';

export const interStation: System = {
  id: 'inter-station',
  name: 'Inter-station control',
  description: 'What one television station tells the next beside its video: modes, countdowns, cues and status.',
  standards: ['ITU-R BT.1685', 'ARIB STD-B39'],
  proof: {
    receiver: 'own signal',
    dissector: 'own signal',
    basis: 'The standards’ text and our modulator. Packets are found as SDI’s are, which real captures prove.',
    missing: 'No real packet or published vector was to be had, so the order of the Reed-Solomon words is unconfirmed.',
  },
  modes: [],
  words: { demoS: 12 },
  presets: [],
  options: [],
  load: async () => (await import('./code')).code,
};
