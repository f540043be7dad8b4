import { scaleLinear } from 'd3-scale';
import type { Figure, Line } from './figure';

const [WIDTH, HEIGHT] = [760, 320];
const [LEFT, RIGHT, TOP, BOTTOM] = [58, 570, 34, 276];
const COLOURS: Record<Line['role'], string> = {
  main: '#076a84',
  faint: '#9aa5b3',
  second: '#b8620a',
  limit: '#b3212c',
  dots: '#076a84',
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Black on white, for print. */
export function svgOf({ title, xLabel, yLabel, x, y, lines, shaded, mark }: Figure): string {
  const isSquare = lines.some(({ role }) => role === 'dots');
  const right = isSquare ? LEFT + BOTTOM - TOP : RIGHT;
  const [toX, toY] = [scaleLinear(x, [LEFT, right]).clamp(true), scaleLinear(y, [BOTTOM, TOP]).clamp(true)];
  const text = (left: number, top: number, words: string, more = 'text-anchor="middle"'): string =>
    `<text x="${left.toFixed(1)}" y="${top.toFixed(1)}" ${more}>${escapeHtml(words)}</text>`;
  const path = (data: string, more: string): string => `<path d="${data}" fill="none" ${more}/>`;
  const drawn = ({ label, role, strokes }: Line, index: number): string => {
    const places = strokes.map((stroke) => stroke.map(([a, b]) => `${toX(a).toFixed(1)} ${toY(b).toFixed(1)}`));
    const data = places
      .map((stroke) => (role === 'dots' ? `M${stroke.join('h0M')}h0` : `M${stroke.join('L')}`))
      .join('');
    const pen = `stroke="${COLOURS[role]}" stroke-width="${role === 'faint' ? 1 : 1.6}" stroke-linecap="round"`;
    return (
      path(`${data}M${right + 14} ${TOP + 8 + 20 * index}h18`, pen) + text(right + 38, TOP + 12 + 20 * index, label, '')
    );
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    shaded
      ? `<rect x="${toX(shaded[0])}" y="${TOP}" width="${toX(shaded[1]) - toX(shaded[0])}" height="${BOTTOM - TOP}" fill="#e6f3f7"/>`
      : '',
    text(LEFT, 20, title, 'font-weight="bold"'),
    text((LEFT + right) / 2, HEIGHT - 8, xLabel),
    text(-(TOP + BOTTOM) / 2, 16, yLabel, 'text-anchor="middle" transform="rotate(-90)"'),
    ...toX
      .ticks(7)
      .map(
        (tick) =>
          path(`M${toX(tick).toFixed(1)} ${TOP}V${BOTTOM}`, 'stroke="#e2e2e2"') +
          text(toX(tick), BOTTOM + 16, String(tick)),
      ),
    ...toY
      .ticks(6)
      .map(
        (tick) =>
          path(`M${LEFT} ${toY(tick).toFixed(1)}H${right}`, 'stroke="#e2e2e2"') +
          text(LEFT - 6, toY(tick) + 4, String(tick), 'text-anchor="end"'),
      ),
    ...lines.map(drawn),
    mark
      ? `<circle cx="${toX(mark.at[0])}" cy="${toY(mark.at[1])}" r="6" fill="none" stroke="#222"/>${text(right + 14, BOTTOM, `○ ${mark.label}`, '')}`
      : '',
    '</svg>\n',
  ].join('\n');
}
