import { defineLayout, spare, type Row } from '../../../frame/layout';
import { flag } from '../messages/rows';
import { fixed, type Application } from './definition';

const voltage = (key: string, label: string, meaning: string): Row => [
  key,
  10,
  label,
  meaning,
  { unit: 'V', divisor: 20, notAvailable: 0 },
];

export const AID_MONITOR: Application = fixed(
  'Aid to navigation monitoring',
  defineLayout('General Lighthouse Authorities, AtoN monitoring data', [
    voltage('supplyVoltage', 'Supply', 'The voltage that feeds the AIS unit.'),
    voltage('voltage1', 'Input 1', 'The first external voltage.'),
    voltage('voltage2', 'Input 2', 'The second external voltage.'),
    [
      'racon',
      2,
      'Racon',
      'The state of the radar beacon.',
      { names: ['No racon', 'Racon not monitored', 'Racon working', 'Racon error'] },
    ],
    [
      'light',
      2,
      'Light',
      'The state of the light.',
      { names: ['Light not monitored', 'Light on', 'Light off', 'Light error'] },
    ],
    flag('alarm', 'Alarm', 'The aid reports a fault.'),
    ['inputs', 8, 'Digital inputs', 'One bit for each input.', { as: 'hex' }],
    flag('offPosition', 'Off position', 'The aid has left its place.'),
    spare(4),
  ]),
  'supplyVoltage',
  'light',
);
