/** From the top of the house down. A floor imports only those after it. */
const FLOORS = [
  'src/ui',
  'workers',
  'src/cli',
  'src/session',
  'src/engine',
  'src/sources',
  'src/systems',
  'src/measure',
  'src/frame',
  'src/coding',
  'src/dsp',
];
const CHECKS = '(\\.(test|bench)|/test-[a-z-]+)\\.ts$';

export default {
  forbidden: [
    ...FLOORS.slice(1).map((floor, index) => ({
      name: `${floor.replace('src/', '')}-imports-only-lower-floors`,
      severity: 'error',
      from: { path: `^${floor}/`, pathNot: CHECKS },
      to: { path: `^(${FLOORS.slice(0, index + 1).join('|')})/` },
    })),
    {
      name: 'systems-stand-alone',
      comment: 'One system imports another only where the standards do: VDES carries AIS.',
      severity: 'error',
      from: { path: '^src/systems/([^/]+)/', pathNot: ['^src/systems/vdes/', CHECKS] },
      to: { path: '^src/systems/[^/]+/', pathNot: '^src/systems/($1|common)/' },
    },
    {
      name: 'node-only-in-the-command',
      severity: 'error',
      from: { pathNot: ['^src/cli/', '^scripts/', CHECKS] },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'react-only-in-the-ui',
      severity: 'error',
      from: { pathNot: '^src/ui/' },
      to: { path: 'node_modules/(react|zustand|@tanstack)' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
