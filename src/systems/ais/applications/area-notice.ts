import { defineLayout, spare, type Layout, type Row } from '../../../frame/layout';
import { heading, type Cursor } from '../messages/cursor';
import { below, dateAndTime, position } from '../messages/rows';
import { readPaddedText } from '../messages/text';
import { IMO_289, listing, type Application } from './definition';
import { DURATION, LINKAGE } from './international';
import { NOTICE_NAMES } from './notice-names';

const CLAUSE = `${IMO_289}, area notice`;
const SUB_AREA_BITS = 87;
export const SHAPES = ['Circle', 'Rectangle', 'Sector', 'Polyline', 'Polygon', 'Text'] as const;

export const NOTICE: Layout = defineLayout(CLAUSE, [
  LINKAGE,
  ['notice', 7, 'Notice', 'What the area is.', { names: NOTICE_NAMES }],
  ...dateAndTime('', 'Start', 'the notice’s start'),
  DURATION,
]);

const SHAPE: Row = ['shape', 3, 'Shape', 'Says how the sub-area is laid out.', { names: SHAPES }];

/** The layout of each shape, with lengths in steps of ten to the power `scale` metres. */
function shapeLayouts(scale: number): Layout[] {
  const metres = (key: string, width: number, label: string, meaning: string): Row => [
    key,
    width,
    label,
    meaning,
    { unit: 'm', convert: (raw) => raw * 10 ** scale },
  ];
  const bearing = (key: string, label: string, meaning: string): Row => [key, 9, label, meaning, below(360, '°')];
  const scaled: Row[] = [SHAPE, ['scale', 2, 'Scale', 'Lengths are sent in steps of ten to this power, in metres.']];
  const anchored: Row[] = [
    ...scaled,
    ...position(25),
    ['precision', 3, 'Precision', 'The decimals of a minute that count.'],
  ];
  const radius = metres('radius', 12, 'Radius', 'From the centre; 0 makes it a point.');
  const legs = [1, 2, 3, 4].flatMap((n): Row[] => [
    [`bearing${n}`, 10, `Bearing ${n}`, 'From the point before, from true north.', below(720, '°', { divisor: 2 })],
    metres(`distance${n}`, 10, `Distance ${n}`, 'From the point before; 0 if there is no further point.'),
  ]);
  const shapes: Row[][] = [
    [...anchored, radius, spare(18)],
    [
      ...anchored,
      metres('east', 8, 'East', 'The side that runs east from the corner.'),
      metres('north', 8, 'North', 'The side that runs north from the corner.'),
      bearing('orientation', 'Orientation', 'How far the rectangle is turned clockwise about its corner.'),
      spare(5),
    ],
    [
      ...anchored,
      radius,
      bearing('left', 'Left boundary', 'Where the sector begins, from true north.'),
      bearing('right', 'Right boundary', 'Where it ends, going clockwise.'),
    ],
    [...scaled, ...legs, spare(2)],
    [...scaled, ...legs, spare(2)],
    [SHAPE, ['text', 84, 'Text', 'A part of the words that go with the notice.', { read: readPaddedText }]],
  ];
  return shapes.map((rows) => defineLayout(CLAUSE, rows));
}

/** By scale, then by shape. */
export const SUB_AREA_LAYOUTS: readonly (readonly Layout[])[] = [0, 1, 2, 3].map(shapeLayouts);
const UNDEFINED_SHAPE = defineLayout(CLAUSE, [
  SHAPE,
  ['data', 84, 'Data', 'No layout is defined for this shape.', { as: 'data' }],
]);
const AREAS = heading(CLAUSE, 'areas', 'Sub-areas', 'The shapes and words that make up the notice.');
const AREA = heading(CLAUSE, '', 'Sub-area', 'A line or polygon goes on from the sub-area before it.');

function readAreas(cursor: Cursor): void {
  while (cursor.left >= SUB_AREA_BITS) {
    const layout = SUB_AREA_LAYOUTS[cursor.peek(2, 3)][cursor.peek(3)] ?? UNDEFINED_SHAPE;
    cursor.nest('record', AREA, () => cursor.take(layout), listing('shape'));
  }
}

export const AREA_NOTICE: Application = {
  name: 'Area notice',
  leastBits: NOTICE.width,
  read: (cursor) => cursor.take(NOTICE).nest('list', AREAS, readAreas),
  digest: listing('notice'),
};
