import { extent, line, scaleLinear, schemeObservable10 } from 'd3';

/** Percentages over one shared x axis. */
export interface Curves {
  title: string;
  xLabel: string;
  yLabel: string;
  x: readonly number[];
  series: Readonly<Record<string, readonly number[]>>;
}

const WIDTH = 680;
const HEIGHT = 300;
const [LEFT, RIGHT, TOP, BOTTOM] = [56, 470, 36, 256];

export function curvesToSvg({ title, xLabel, yLabel, x, series }: Curves): string {
  const toX = scaleLinear(extent(x) as [number, number], [LEFT, RIGHT]);
  const toY = scaleLinear([0, 100], [BOTTOM, TOP]);
  const text = (left: number, top: number, words: string | number, more = 'text-anchor="middle"'): string =>
    `<text x="${left}" y="${top}" ${more}>${String(words).replace(/&/g, '&amp;').replace(/</g, '&lt;')}</text>`;
  const path = line<number>((_, index) => toX(x[index]), toY).digits(1);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(LEFT, 20, title, 'font-weight="bold"'),
    text((LEFT + RIGHT) / 2, HEIGHT - 8, xLabel),
    text(-(TOP + BOTTOM) / 2, 16, yLabel, 'text-anchor="middle" transform="rotate(-90)"'),
    ...toX
      .ticks(8)
      .map(
        (tick) => `<path d="M${toX(tick)} ${TOP}V${BOTTOM}" stroke="#e4e4e4"/>${text(toX(tick), BOTTOM + 16, tick)}`,
      ),
    ...toY
      .ticks(5)
      .map(
        (tick) =>
          `<path d="M${LEFT} ${toY(tick)}H${RIGHT}" stroke="#e4e4e4"/>${text(LEFT - 6, toY(tick) + 4, tick, 'text-anchor="end"')}`,
      ),
    ...Object.entries(series).map(([label, values], index) => {
      const key = `M${RIGHT + 14} ${TOP + 8 + 20 * index}h18`;
      const stroke = `fill="none" stroke="${schemeObservable10[(2 * index) % 9]}" stroke-width="2"`;
      return `<path d="${path(values)}${key}" ${stroke}/>${text(RIGHT + 38, TOP + 12 + 20 * index, label, '')}`;
    }),
    '</svg>\n',
  ].join('\n');
}
