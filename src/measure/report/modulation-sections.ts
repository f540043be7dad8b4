import { traceAt, type Trace } from '../../frame/trace';
import { counted, formatDuration, formatHertz, formatOffset } from '../../frame/units';
import { gradeInputsOf, gradeOf, type GradeInputs } from '../dvbt/grade';
import type { BitErrorRatio, DvbtReception, StreamErrors } from '../dvbt/result';
import { levelRangeOf, type Figure, type Line, type Point } from '../figure';
import type { FmMeasurement, ModulationMeasurement } from '../measurements';
import { CONSTELLATIONS } from '../modulation/constellations';
import { fixed, type Row, type Section } from './section';

const MOST_DOTS = 4000;
const EYE_SYMBOLS = 150;
const EYE_STEPS = 32;
const CONSTELLATION_REACH = 1.6;

function curve(title: string, xLabel: string, yLabel: string, points: readonly Point[], deepest?: number): Figure {
  const lines: Line[] = [{ label: title, role: 'main', strokes: [points] }];
  const xUnit = /\((.*)\)/.exec(xLabel)?.[1] ?? '';
  return {
    title,
    xLabel,
    xUnit,
    yLabel,
    x: [points[0]?.[0] ?? 0, points.at(-1)?.[0] ?? 1],
    y: levelRangeOf(lines, deepest),
    lines,
  };
}

function constellation(iq: Float32Array): Figure {
  const dots = Array.from({ length: Math.min(MOST_DOTS, iq.length / 2) }, (_, n): Point => [iq[2 * n], iq[2 * n + 1]]);
  const range = [-CONSTELLATION_REACH, CONSTELLATION_REACH] as const;
  return {
    title: 'Constellation',
    xLabel: 'I',
    yLabel: 'Q',
    x: range,
    y: range,
    lines: [{ label: 'Symbols', role: 'dots', strokes: [dots] }],
  };
}

function eye(trace: Trace, shiftHz: number): Figure {
  const strokes = Array.from(trace.symbolTimesS.subarray(2, -2).subarray(0, EYE_SYMBOLS), (timeS) =>
    Array.from({ length: EYE_STEPS + 1 }, (_, step): Point => {
      const symbols = (2 * step) / EYE_STEPS - 1;
      return [symbols, traceAt(trace, timeS + symbols / trace.symbolRateHz)];
    }),
  );
  return {
    title: 'Eye',
    xLabel: 'Time (symbols)',
    yLabel: 'Frequency (Hz)',
    x: [-1, 1],
    y: [-shiftHz, shiftHz],
    lines: [{ label: 'Frequency', role: 'faint', strokes }],
  };
}

function fmSection({ figures, noiseDeviationHz, isWhole, multiplex }: FmMeasurement): Section {
  const { pilot, rds } = figures;
  const deviation = (hz: number): string => `±${formatHertz(hz, Math.max(1, hz / 500))}`;
  const rows: Row[] = [
    ['Peak deviation', deviation(figures.peakDeviationHz)],
    ['RMS deviation', formatHertz(figures.rmsDeviationHz, 10)],
    ['Carrier error', formatOffset(figures.carrierErrorHz)],
    ['Multiplex power', `${fixed(figures.multiplexPowerDbr, 1, 'dBr')} over ${formatDuration(figures.measuredS)}`],
  ];
  if (pilot) rows.push(['Pilot', `${fixed(pilot.frequencyHz, 2, 'Hz')}, ${deviation(pilot.deviationHz)}`]);
  if (rds)
    rows.push([
      'RDS',
      `${deviation(rds.deviationHz)}, ${rds.phaseDeg === undefined ? 'not locked to a pilot' : `${fixed(rds.phaseDeg, 1, '°')} from the pilot's third harmonic`}`,
    ]);
  const notes = [
    noiseDeviationHz > figures.peakDeviationHz / 50 &&
      `Noise may add up to ${formatHertz(noiseDeviationHz, 100)} to the peak deviation.`,
    !isWhole && 'The recording is too narrow for the whole channel, which bends the deviation.',
  ].filter((note) => typeof note === 'string');
  const points = multiplex.map(([hz, db]): Point => [hz / 1000, db]);
  return {
    title: 'FM',
    rows,
    notes,
    figures: [curve('Multiplex', 'Frequency (kHz)', 'Deviation (dB over 1 kHz)', points, 100)],
  };
}

function errorRows(
  { berBeforeViterbi, berAfterViterbi, packetCount, uncorrectablePackets }: StreamErrors,
  suffix = '',
): Row[] {
  const text = ({ ratio, bound, bitCount }: BitErrorRatio): string =>
    `${{ upper: 'under ', lower: 'over ', none: '' }[bound ?? 'none']}${ratio.toExponential(1)} in ${counted(bitCount, 'bit')}`;
  return [
    [`BER before Viterbi${suffix}`, text(berBeforeViterbi)],
    [`BER after Viterbi${suffix}`, text(berAfterViterbi)],
    [`Packets lost${suffix}`, `${uncorrectablePackets} of ${packetCount}`],
  ];
}

function dvbtSection(result: DvbtReception, given: GradeInputs): Section {
  const { grade, reason, clause } = gradeOf({ ...given, ...gradeInputsOf(result) });
  const { tps, guardStartUs, guardUs } = result;
  const rows: Row[] = [
    ['Grade', `${grade ?? 'none yet'} (${clause})`],
    ['MER', fixed(result.merDb, 1, 'dB')],
    ...errorRows(result),
    ...(result.lowPriority ? errorRows(result.lowPriority, ', low priority') : []),
    [
      'Mode',
      `${formatHertz(result.channelBandwidthHz)}, ${result.mode}, guard ${result.guardInterval}${result.isMirrored ? ', mirrored' : ''}`,
    ],
    ['TPS', `${tps.constellation}, rate ${tps.codeRate}${tps.cellId === undefined ? '' : `, cell ${tps.cellId}`}`],
    ['Frequency and clock error', `${formatOffset(result.frequencyErrorHz)}, ${fixed(result.clockErrorPpm, 1, 'ppm')}`],
    ['Measured', formatDuration(result.measuredS)],
  ];
  const response = curve(
    'Impulse response',
    'Delay, guard interval shaded (µs)',
    'Level (dB)',
    result.impulseResponse,
    70,
  );
  const figures = [
    constellation(result.constellation),
    curve('MER by carrier', 'Carrier', 'MER (dB)', result.merByCarrierDb),
    { ...response, shaded: [guardStartUs, guardStartUs + guardUs] as const },
  ];
  return { title: 'DVB-T', rows, notes: [reason, ...result.caveats], figures };
}

export function modulationSection(found: ModulationMeasurement, grading: GradeInputs): Section {
  const failed = (title: string, why: string): Section => ({ title, rows: [], notes: [why], figures: [] });
  if (found.kind === 'none') return failed('Modulation', found.why);
  if (found.kind === 'fm') return fmSection(found);
  if (found.kind === 'dvb-t')
    return 'fault' in found.result ? failed('DVB-T', found.result.fault) : dvbtSection(found.result, grading);
  const rate: Row = [
    'Symbol rate',
    `${Number(found.figures.symbolRateHz.toPrecision(5))} Bd, over ${counted(found.figures.symbolCount, 'symbol')}`,
  ];
  if (found.kind === 'fsk') {
    const { shiftHz, index, eyeOpening, jitter } = found.figures;
    const rows: Row[] = [
      ['Shift', formatHertz(shiftHz, shiftHz / 1000)],
      ['Index', fixed(index, 3, '')],
      rate,
      ['Eye opening', fixed(100 * eyeOpening, 0, '%')],
      ['Jitter, rms', fixed(100 * jitter, 1, '% of a symbol')],
    ];
    return { title: 'FSK', rows, notes: [], figures: [eye(found.trace, shiftHz)] };
  }
  const { evm, peakEvm, merDb, isUncertain } = found.figures;
  const rows: Row[] = [
    ['EVM, rms', fixed(100 * evm, 2, '%')],
    ['EVM, peak', fixed(100 * peakEvm, 1, '%')],
    ['MER', fixed(merDb, 1, 'dB')],
    rate,
  ];
  const notes = isUncertain
    ? [
        'Many symbols lie near a boundary, so the true error is greater. Check the modulation, the symbol rate and the roll-off.',
      ]
    : [];
  return { title: CONSTELLATIONS[found.name].label, rows, notes, figures: [constellation(found.points)] };
}
