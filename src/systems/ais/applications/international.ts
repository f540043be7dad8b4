/** The smaller applications of area code 1, and the names of those that are shown raw. */
import { defineField, defineLayout, spare, type Row } from '../../../frame/layout';
import { heading } from '../messages/cursor';
import { below, dateAndTime, flag, position } from '../messages/rows';
import { readText } from '../messages/text';
import { fixed, IMO_289, listing, type Application } from './definition';

export const LINKAGE: Row = [
  'linkage',
  10,
  'Linkage',
  'Ties together one sender’s messages about one thing.',
  { notAvailable: 0 },
];
export const DURATION: Row = [
  'duration',
  18,
  'Duration',
  'From the start; 0 cancels.',
  { unit: 'min', notAvailable: 262_143 },
];

function withText(name: string, clause: string, rows: Row[]): Application {
  const layout = defineLayout(clause, rows);
  const words = defineField(clause, ['text', 0, 'Text', 'Free text.', { read: readText }]);
  return {
    name,
    leastBits: layout.width,
    read: (cursor) => cursor.take(layout).takeRest(words, 6),
    digest: listing('text'),
  };
}

const SYSTEM = 'ITU-R M.1371, international function messages';
const TELEGRAM = withText('Text', SYSTEM, [
  flag('acknowledge', 'Acknowledge', 'The sender asks for a reply.'),
  ['textSequence', 11, 'Sequence number', 'Counts the sender’s texts; 0 if it does not.'],
]);
const ASKED_DAC: Row = ['askedDac', 10, 'Area code asked for', 'The area whose applications are meant.'];
const INTERROGATION = defineLayout(SYSTEM, [
  ASKED_DAC,
  ['askedFi', 6, 'Function asked for', 'The application to answer with.'],
]);
const DESCRIPTION = withText('Text description', `${IMO_289}, text description`, [LINKAGE]);
const PERSONS = fixed(
  'Persons on board',
  defineLayout(`${IMO_289}, number of persons on board`, [
    ['persons', 13, 'Persons', 'Everyone on board, the crew too.', { notAvailable: 0 }],
    spare(3),
  ]),
  'persons',
);

const ROUTE_CLAUSE = `${IMO_289}, route information`;
const ROUTE_HEAD = defineLayout(ROUTE_CLAUSE, [
  LINKAGE,
  ['senderClass', 3, 'Sender', 'Who issues the route.', { names: ['Ship', 'Authority'] }],
  [
    'routeType',
    5,
    'Route type',
    'What the route is for.',
    {
      names: {
        1: 'Mandatory',
        2: 'Recommended',
        3: 'Alternative',
        4: 'Recommended through ice',
        5: 'Ship’s plan',
        31: 'Cancelled',
      },
    },
  ],
  ...dateAndTime('', 'Start', 'the route’s start'),
  DURATION,
  ['waypointCount', 5, 'Waypoints', 'How many follow.'],
]);
const WAYPOINTS = heading(ROUTE_CLAUSE, 'waypoints', 'Waypoints', 'The route, in order.');
const WAYPOINT = heading(ROUTE_CLAUSE, '', 'Waypoint', 'One point of the route.');
const WAYPOINT_LAYOUT = defineLayout(ROUTE_CLAUSE, position(28));
const ROUTE: Application = {
  name: 'Route',
  leastBits: ROUTE_HEAD.width,
  read: (cursor) => {
    const count = cursor.peek(5, ROUTE_HEAD.width - 5);
    cursor.take(ROUTE_HEAD).repeat(WAYPOINTS, WAYPOINT, WAYPOINT_LAYOUT, count);
  },
  digest: listing('routeType', 'waypointCount'),
};

const TIDE_CLAUSE = `${IMO_289}, tidal window`;
const TIDE_DATE = defineLayout(TIDE_CLAUSE, dateAndTime('', '', 'the windows').slice(0, 2));
const WINDOWS = heading(TIDE_CLAUSE, 'windows', 'Windows', 'Up to three places and times.');
const WINDOW = heading(TIDE_CLAUSE, '', 'Window', 'When a place can be passed safely.');
const WINDOW_LAYOUT = defineLayout(TIDE_CLAUSE, [
  ...position(25),
  ...dateAndTime('from', 'From', 'the window’s start').slice(2),
  ...dateAndTime('until', 'Until', 'the window’s end').slice(2),
  ['currentDirection', 9, 'Current direction', 'As predicted.', below(360, '°')],
  ['currentSpeed', 8, 'Current', 'Its speed, as predicted.', below(252, 'kn', { divisor: 10 })],
]);

export const INTERNATIONAL_APPLICATIONS: Readonly<Record<number, Application>> = {
  0: TELEGRAM,
  2: fixed('Interrogation for a function', INTERROGATION, 'askedDac', 'askedFi'),
  3: fixed('Capability interrogation', defineLayout(SYSTEM, [ASKED_DAC]), 'askedDac'),
  4: { name: 'Capability reply' },
  5: { name: 'Application acknowledgement' },
  12: { name: 'Dangerous cargo, trial form' },
  13: { name: 'Fairway closed' },
  14: { name: 'Tidal window, trial form' },
  15: { name: 'Extended static data, trial form' },
  16: PERSONS,
  17: { name: 'VTS targets' },
  18: { name: 'Clearance time to enter port' },
  19: { name: 'Traffic signal' },
  20: { name: 'Berthing data' },
  21: { name: 'Weather observation from a ship' },
  24: { name: 'Extended static and voyage data' },
  25: { name: 'Dangerous cargo' },
  26: { name: 'Environmental report' },
  27: ROUTE,
  28: ROUTE,
  29: DESCRIPTION,
  30: DESCRIPTION,
  32: {
    name: 'Tidal window',
    leastBits: TIDE_DATE.width + WINDOW_LAYOUT.width,
    read: (cursor) => cursor.take(TIDE_DATE).repeat(WINDOWS, WINDOW, WINDOW_LAYOUT, 3),
  },
  40: PERSONS,
};
