import { counted, formatDuration, formatHertz, formatOffset } from '../../frame/units';
import type { NeighbourPower } from '../channel-figures';
import { levelRangeOf, type Figure, type Line, type Point } from '../figure';
import type { Measurements } from '../measurements';
import { fixed, type Row, type Section } from './section';

export const levelUnitOf = ({ settings }: Measurements): string =>
  settings.fullScaleDbm === undefined ? 'dBFS' : 'dBm';

/** Turns Hz from `originHz`, and dBFS, into a plot's units. */
function plotter(
  { settings, average }: Measurements,
  originHz = 0,
): { unit: string; scale: number; convert: (points: readonly Point[]) => Point[] } {
  const reachHz = -average[0][0];
  const [unit, scale] = reachHz >= 2e6 ? ['MHz', 1e6] : reachHz >= 2e3 ? ['kHz', 1e3] : ['Hz', 1];
  return {
    unit,
    scale,
    convert: (points) => points.map(([hz, dbfs]) => [(hz - originHz) / scale, dbfs + (settings.fullScaleDbm ?? 0)]),
  };
}

function figureOf(found: Measurements, title: string, yLabel: string, lines: Line[]): Figure {
  const { unit, scale } = plotter(found);
  const half = found.channel.bandwidthHz / 2 / scale;
  const x = [found.average[0][0] / scale, found.average[found.average.length - 1][0] / scale] as const;
  return {
    title,
    xLabel: `From the channel (${unit})`,
    xUnit: unit,
    yLabel,
    x,
    y: levelRangeOf(lines),
    lines,
    shaded: [-half, half],
  };
}

function neighbourRow(label: string, pair: NeighbourPower[]): Row {
  const texts = pair.map(({ ratioDb, isNoise }) =>
    ratioDb === null ? 'not recorded' : `${isNoise ? '≤ ' : ''}${fixed(ratioDb, 1, 'dB')}`,
  );
  return [`${label}, lower and upper`, texts.join(', ')];
}

export function spectrumSection(found: Measurements): Section {
  const { settings, channel, frequencyHz, bursts, neighbours } = found;
  const unit = levelUnitOf(found);
  const { convert } = plotter(found);
  const width = (hz: number | null, why: string): string => (hz === null ? why : formatHertz(hz, hz / 2000));
  const place = frequencyHz === undefined ? formatOffset(channel.offsetHz) : formatHertz(frequencyHz);
  const resolution = formatHertz(found.resolutionHz, found.resolutionHz / 100);
  const rows: Row[] = [
    ['Channel', `${place}, ${formatHertz(channel.bandwidthHz)} wide`],
    ['Channel power', fixed(found.powerDbfs + (settings.fullScaleDbm ?? 0), 2, unit)],
    ['99 % bandwidth', width(found.occupiedBandwidthHz, 'not measurable')],
    [`${settings.xDb} dB bandwidth`, width(found.xDbBandwidthHz, 'hidden by the noise or the span')],
    neighbourRow('Adjacent', neighbours.slice(1, 3)),
    neighbourRow('Alternate', [neighbours[0], neighbours[3]]),
    ['Channel spacing', formatHertz(found.spacingHz)],
    [
      'Frequency error',
      found.frequencyErrorHz === null
        ? 'not measurable'
        : formatOffset(found.frequencyErrorHz, channel.bandwidthHz / 1e4),
    ],
    ['SNR in the channel', fixed(found.snrDb, 1, 'dB')],
    ['Resolution bandwidth', `${resolution}, ${settings.window}`],
    [
      'Measured',
      `${bursts ? `${counted(bursts.count, 'burst')}, on for ${formatDuration(bursts.onS)} of ` : ''}${formatDuration(found.toS - found.fromS)}`,
    ],
  ];
  const figure = figureOf(found, 'Spectrum', `Level, in ${resolution} (${unit})`, [
    { label: 'Peak hold', role: 'faint', strokes: [convert(found.peak)] },
    { label: 'Average', role: 'main', strokes: [convert(found.average)] },
  ]);
  return { title: 'Spectrum', rows, notes: found.notes, figures: [figure] };
}

export function maskSection(found: Measurements, mask: NonNullable<Measurements['mask']>): Section {
  const { verdict, marginDb, worstOffsetHz } = mask;
  const { convert, scale } = plotter(found, found.channel.offsetHz);
  const measured = mask.measured.map(convert);
  const figure = figureOf(found, 'Emission and limit', `Level, in the reference bandwidth (${levelUnitOf(found)})`, [
    { label: 'Emission', role: 'main', strokes: measured },
    { label: 'Limit', role: 'limit', strokes: mask.limit.map(convert) },
  ]);
  const rows: Row[] = [
    ['Mask', mask.title],
    ['Standard', mask.clause],
  ];
  if (mask.reference) rows.push(['Reference', mask.reference]);
  if (marginDb !== null && worstOffsetHz !== null) {
    const label = `${fixed(marginDb, 1, 'dB')} at ${formatOffset(worstOffsetHz, found.resolutionHz)}`;
    const distance = ([x]: Point): number => Math.abs(x - worstOffsetHz / scale);
    const nearestOf = (points: Point[]): Point[] => {
      const least = Math.min(...points.map(distance));
      return points.filter((point) => distance(point) === least);
    };
    // Two steps of a mask share an end, and the margin tells which of them is meant.
    const limits = nearestOf(mask.limit.flatMap(convert));
    const misfit = ([, y]: Point): number => Math.min(...limits.map(([, limit]) => Math.abs(limit - y - marginDb)));
    figure.mark = { at: nearestOf(measured.flat()).reduce((a, b) => (misfit(b) < misfit(a) ? b : a)), label };
    rows.unshift(['Worst margin', label]);
  }
  return {
    title: 'Mask',
    verdict,
    rows,
    notes:
      verdict === 'fail'
        ? [...mask.reasons, 'Another transmitter on that frequency would read the same.']
        : mask.reasons,
    figures: measured.length > 0 ? [figure] : [],
  };
}
