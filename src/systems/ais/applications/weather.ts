/** Meteorological and hydrographic data, in today's form and in the trial form that stations still send. */
import { defineLayout, spare, type Coding, type Layout, type Row } from '../../../frame/layout';
import { ACCURACY, below, dateAndTime, flag, position } from '../messages/rows';
import { fixed, IMO_289, type Application } from './definition';

const TREND: Coding = { notAvailable: 3, names: ['Steady', 'Falling', 'Rising'] };
const direction = (key: string, label: string, meaning: string): Row => [key, 9, label, meaning, below(360, '°')];
const tenths = (first: number, unit: string): Coding => below(first, unit, { divisor: 10 });
const temperatures = (air: Coding, dew: Coding): Row[] => [
  ['airTemperature', 11, 'Air', 'The dry-bulb temperature.', { unit: '°C', divisor: 10, ...air }],
  ['humidity', 7, 'Humidity', 'Relative humidity.', below(101, '%')],
  ['dewPoint', 10, 'Dew point', 'The temperature at which the air is saturated.', { unit: '°C', divisor: 10, ...dew }],
];
const pressure = (offset: number): Row[] => [
  ['pressure', 9, 'Pressure', 'Air pressure at sea level.', below(403, 'hPa', { offset })],
  ['pressureTrend', 2, 'Pressure trend', 'How the pressure is changing.', TREND],
];

const TIME = dateAndTime('', '', 'the observation').slice(1);
const WIND: readonly Row[] = [
  ['windSpeed', 7, 'Wind', 'The mean of the last ten minutes.', { unit: 'kn', notAvailable: 127 }],
  ['gustSpeed', 7, 'Gust', 'The strongest wind of the last ten minutes.', { unit: 'kn', notAvailable: 127 }],
  direction('windDirection', 'Wind direction', 'Where the wind comes from.'),
  direction('gustDirection', 'Gust direction', 'Where the gust came from.'),
];
const SEA: readonly Row[] = [
  ['waterLevelTrend', 2, 'Water level trend', 'How the level is changing.', TREND],
  ['currentSpeed', 8, 'Surface current', 'Its speed.', tenths(252, 'kn')],
  direction('currentDirection', 'Surface current direction', 'Where it sets to.'),
  ...[2, 3].flatMap((n): Row[] => [
    [`current${n}Speed`, 8, `Current ${n}`, 'Its speed at the depth given.', tenths(252, 'kn')],
    direction(`current${n}Direction`, `Current ${n} direction`, 'Where it sets to.'),
    [`current${n}Depth`, 5, `Current ${n} depth`, 'Below the surface.', below(31, 'm')],
  ]),
  ...['Wave', 'Swell'].flatMap((label): Row[] => [
    [`${label.toLowerCase()}Height`, 8, `${label} height`, 'The significant height.', tenths(252, 'm')],
    [`${label.toLowerCase()}Period`, 6, `${label} period`, 'From crest to crest.', below(61, 's')],
    direction(`${label.toLowerCase()}Direction`, `${label} direction`, 'Where it comes from.'),
  ]),
  ['seaState', 4, 'Sea state', 'On the Beaufort scale.', below(13)],
];
const water = (coding: Coding): Row[] => [
  ['waterTemperature', 10, 'Water', 'Its temperature.', { unit: '°C', divisor: 10, ...coding }],
  [
    'precipitation',
    3,
    'Precipitation',
    'Its kind, as the WMO lists them.',
    { notAvailable: 7, names: { 1: 'Rain', 2: 'Thunderstorm', 3: 'Freezing rain', 4: 'Mixed or ice', 5: 'Snow' } },
  ],
  ['salinity', 9, 'Salinity', 'Salt in the water.', tenths(502, '‰')],
  ['ice', 2, 'Ice', 'Whether there is ice.', { notAvailable: (raw) => raw > 1, as: 'flag' }],
];
const signedTenths = (least: number, most: number): Coding => ({
  signed: true,
  notAvailable: (raw) => raw < least || raw > most,
});

export const WEATHER_LAYOUT: Layout = defineLayout(`${IMO_289}, meteorological and hydrographic data`, [
  ...position(25),
  ACCURACY,
  ...TIME,
  ...WIND,
  ...temperatures(signedTenths(-600, 600), signedTenths(-200, 500)),
  ...pressure(799),
  flag('visibilityExceeds', 'Visibility exceeds', 'The visibility is more than the instrument can measure.'),
  ['visibility', 7, 'Visibility', 'Horizontal.', tenths(127, 'NM')],
  [
    'waterLevel',
    12,
    'Water level',
    'Above the chart datum, with the tide.',
    below(4001, 'm', { offset: -1000, divisor: 100 }),
  ],
  ...SEA,
  ...water(signedTenths(-100, 500)),
  spare(10),
]);

const OLD_WEATHER_LAYOUT = defineLayout('IMO SN/Circ.236, meteorological and hydrological data', [
  ...position(25).reverse(),
  ...TIME,
  ...WIND,
  ...temperatures(below(1201, '°C', { offset: -600 }), below(701, '°C', { offset: -200 })),
  ...pressure(800),
  ['visibility', 8, 'Visibility', 'Horizontal.', tenths(251, 'NM')],
  [
    'waterLevel',
    9,
    'Water level',
    'Above the chart datum, with the tide.',
    below(401, 'm', { offset: -100, divisor: 10 }),
  ],
  ...SEA,
  ...water(below(601, '°C', { offset: -100 })),
  spare(6),
]);

const DIGEST = ['windSpeed', 'airTemperature', 'pressure', 'waterLevel'];
export const WEATHER: Application = fixed('Weather and water', WEATHER_LAYOUT, ...DIGEST);
export const OLD_WEATHER: Application = fixed('Weather and water, trial form', OLD_WEATHER_LAYOUT, ...DIGEST);
