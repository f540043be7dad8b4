import type { System } from '../system';

export const sdi: System = {
  id: 'sdi',
  name: 'SDI',
  description: 'The ancillary packets of a studio video signal, and up to 32 channels of embedded audio.',
  standards: ['ITU-R BT.1365-1', 'ITU-R BT.1365-2', 'ITU-R BT.1364', 'SMPTE ST 2022-6', 'SMPTE ST 2110-40'],
  proof: {
    receiver: 'independent',
    dissector: 'independent',
    basis: 'Captures of real equipment: ST 2022-6 with two audio groups, ST 2110-40 and v210.',
    missing: 'SD audio, captions and other payloads are named and shown raw. 3G level B is not read.',
  },
  modes: [],
  // One picture is 3.3 MB.
  words: { demoS: 0.016 },
  presets: [],
  options: [],
  load: async () => (await import('./code')).code,
};
