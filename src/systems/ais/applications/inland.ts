/** The applications of European inland waterways, area code 200. */
import { defineLayout, spare, type Row } from '../../../frame/layout';
import { heading } from '../messages/cursor';
import { below, dateAndTime, flag, position, text } from '../messages/rows';
import { fixed, listing, type Application } from './definition';

const clause = (fi: number): string => `Inland AIS standard, function ${fi}`;

const BARGE_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const barges = (count: number): string => (count === 1 ? '1 barge' : `${count}${count === 9 ? ' or more' : ''} barges`);
/** The ship and convoy types of electronic reporting (ERI). */
const ERI_TYPE_NAMES: Readonly<Record<number, string | undefined>> = {
  8000: 'Unknown type',
  8010: 'Motor freighter',
  8020: 'Motor tanker',
  8021: 'Motor tanker, type N',
  8022: 'Motor tanker, type C',
  8023: 'Motor tanker, dry cargo',
  8030: 'Container vessel',
  8040: 'Gas tanker',
  8050: 'Motor freighter, towing',
  8060: 'Motor tanker, towing',
  8070: 'Motor freighter with ships alongside',
  8080: 'Motor freighter with a tanker',
  8090: 'Motor freighter pushing freighters',
  8100: 'Motor freighter pushing a tanker',
  8110: 'Tug with a freighter',
  8120: 'Tug with a tanker',
  8130: 'Tug with coupled freighters',
  8140: 'Tug with a coupled freighter and tanker',
  8150: 'Freight barge',
  8160: 'Tank barge',
  8161: 'Tank barge, type N',
  8162: 'Tank barge, type C',
  8163: 'Tank barge, dry cargo',
  8170: 'Container barge',
  8180: 'Gas barge',
  ...Object.fromEntries(BARGE_COUNTS.map((count) => [8200 + 10 * count, `Push tow, ${barges(count)}`])),
  ...Object.fromEntries(BARGE_COUNTS.map((count) => [8300 + 10 * count, `Push tow with a tanker, ${barges(count)}`])),
  8400: 'Tug',
  8410: 'Tug with tows',
  8420: 'Tug assisting',
  8430: 'Push boat',
  8440: 'Passenger ship',
  8441: 'Ferry',
  8442: 'Red Cross ship',
  8443: 'Cruise ship',
  8444: 'Day-trip ship',
  8450: 'Service or patrol vessel',
  8460: 'Work vessel',
  8470: 'Towed object',
  8480: 'Fishing boat',
  8490: 'Bunker ship',
  8500: 'Chemical tank barge',
  8510: 'Other object',
};

const VESSEL = defineLayout(clause(10), [
  text('eni', 8, 'ENI', 'The European vessel number.'),
  ['length', 13, 'Length', 'Of the ship or convoy.', { unit: 'm', divisor: 10, notAvailable: 0 }],
  ['beam', 10, 'Beam', 'Of the ship or convoy.', { unit: 'm', divisor: 10, notAvailable: 0 }],
  ['eriType', 14, 'Type', 'The kind of ship or convoy, in the ERI code.', { notAvailable: 0, names: ERI_TYPE_NAMES }],
  [
    'blueCones',
    3,
    'Blue cones',
    'The signal shown for dangerous cargo.',
    below(5, undefined, { names: { 4: 'B flag' } }),
  ],
  ['draught', 11, 'Draught', 'The present draught.', { unit: 'm', divisor: 100, notAvailable: 0 }],
  // Sources disagree on which of 1 and 2 means loaded, so the code gets no words.
  ['loadState', 2, 'Load state', 'The code for loaded or unloaded.', { notAvailable: 0 }],
  flag('speedSensor', 'Speed sensor', 'The speed comes from an approved sensor.'),
  flag('courseSensor', 'Course sensor', 'The course comes from an approved sensor.'),
  flag('headingSensor', 'Heading sensor', 'The heading comes from an approved sensor.'),
  spare(8),
]);

const COUNTRY = text('countryCode', 2, 'Country', 'Its UN code.');
const PLACE: readonly Row[] = [
  COUNTRY,
  text('location', 3, 'Location', 'Its UN/LOCODE.'),
  text('fairwaySection', 5, 'Fairway section', 'Its number.'),
  text('terminal', 5, 'Terminal', 'The code of the lock, bridge or terminal.'),
  text('hectometre', 5, 'Hectometre', 'The place along the fairway.'),
];
const EXPECTED_ARRIVAL = defineLayout(clause(21), [
  ...PLACE,
  ...dateAndTime('eta', 'ETA', 'the expected arrival'),
  ['tugs', 3, 'Tugs', 'How many assist.', { notAvailable: 7 }],
  ['airDraught', 12, 'Air draught', 'The height above the water.', { unit: 'm', divisor: 100, notAvailable: 0 }],
  spare(5),
]);
const REQUESTED_ARRIVAL = defineLayout(clause(22), [
  ...PLACE,
  ...dateAndTime('rta', 'RTA', 'the recommended arrival'),
  [
    'lockStatus',
    2,
    'Status',
    'Of the lock, bridge or terminal.',
    { notAvailable: 3, names: ['Working', 'Limited', 'Out of order'] },
  ],
  spare(2),
]);

const GAUGE_COUNTRY = defineLayout(clause(24), [COUNTRY]);
const GAUGES = heading(clause(24), 'gauges', 'Gauges', 'Up to four readings.');
const GAUGE = heading(clause(24), '', 'Gauge', 'One gauge’s reading.');
const GAUGE_LAYOUT = defineLayout(clause(24), [
  ['gauge', 11, 'Gauge', 'Its national number.', { notAvailable: 0 }],
  [
    'levelCode',
    14,
    'Level code',
    'A sign and centimetres, shown raw: where the sign stands is not confirmed.',
    { as: 'hex' },
  ],
]);

const SIGNAL = defineLayout(clause(40), [
  ...position(28),
  ['signalForm', 4, 'Form', 'The arrangement of the lights.'],
  ['orientation', 9, 'Orientation', 'Where the signal faces.', below(360, '°')],
  [
    'impact',
    3,
    'Direction',
    'The traffic that the signal is for.',
    { notAvailable: 0, names: { 1: 'Upstream', 2: 'Downstream', 3: 'To the left bank', 4: 'To the right bank' } },
  ],
  [
    'lights',
    30,
    'Lights',
    'A decimal digit for each light: 1 off, 2 white, 3 yellow, 4 green, 5 red, 6 and 7 flashing.',
  ],
  spare(11),
]);

const PERSONS = defineLayout(clause(55), [
  ['crew', 8, 'Crew', 'How many are on board.', { notAvailable: 255 }],
  ['passengers', 13, 'Passengers', 'How many are on board.', { notAvailable: 8191 }],
  ['personnel', 8, 'Personnel', 'How many other staff are on board.', { notAvailable: 255 }],
  spare(51),
]);

export const INLAND_APPLICATIONS: Readonly<Record<number, Application>> = {
  10: fixed('Inland vessel data', VESSEL, 'eni', 'eriType', 'length'),
  21: fixed('Expected arrival at a lock, bridge or terminal', EXPECTED_ARRIVAL, 'countryCode', 'location'),
  22: fixed('Recommended arrival at a lock, bridge or terminal', REQUESTED_ARRIVAL, 'countryCode', 'location'),
  23: { name: 'Inland weather warning' },
  24: {
    name: 'Water levels',
    leastBits: GAUGE_COUNTRY.width + GAUGE_LAYOUT.width,
    read: (cursor) => cursor.take(GAUGE_COUNTRY).repeat(GAUGES, GAUGE, GAUGE_LAYOUT, 4),
    digest: listing('countryCode'),
  },
  40: fixed('Signal status', SIGNAL, 'impact'),
  55: fixed('Inland persons on board', PERSONS, 'crew', 'passengers'),
};
