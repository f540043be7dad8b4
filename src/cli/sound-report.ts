/** What `baudscope sound` prints. Channels count from 1. */
import type { Measured, Written } from '../engine/programme/programme';
import { UNUSED } from '../frame/speakers';
import type { Conversion, ConversionChoice } from '../measure/multichannel/conversion';
import { decimals, findingsOf, LEVEL_COLUMNS, levelCells, lfeText, overviewOf } from '../measure/multichannel/findings';
import { FORMATS } from '../measure/multichannel/formats';
import { peakText } from '../measure/multichannel/headroom';
import type { Order } from '../measure/multichannel/order';
import type { Known } from '../sources/description';

export interface SoundReport extends Measured {
  name: string;
  order: Known<Order>;
  choice?: ConversionChoice;
  conversion?: Conversion;
  written?: Written;
}

function tableLines(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column]);
  return rows.map((row) => `  ${row.map(padded).join('  ')}`);
}

function conversionLines({ order, choice, conversion, peak }: SoundReport): string[] {
  if (!choice || !conversion) return [];
  const used = <T>(cells: readonly T[]): T[] => cells.filter((_, channel) => order.value[channel] !== UNUSED);
  const rows = conversion.outputs.map(({ signal, gains }) => [signal, ...used(gains).map((gain) => gain.toFixed(4))]);
  return [
    `Conversion to ${choice.to} (${FORMATS[choice.to].label})`,
    ...tableLines([['', ...used(order.value)], ...rows]),
    ...[...conversion.notes, peakText(peak)].map((note) => `  ${note}`),
  ];
}

export function soundLines(report: SoundReport): string[] {
  const { name, order, readings, lfe } = report;
  const { channels, correlation } = readings;
  const labels = channels.map((_, channel) => `${channel + 1} ${order.value.at(channel) ?? UNUSED}`);
  const origin = { user: 'as given', guess: 'a guess; give it with --order' }[order.origin as string];
  const varying = [...channels.keys()].filter((channel) => correlation[channel][channel] !== null);
  const pairs = varying.map((a) => [labels[a], ...varying.map((b) => decimals(correlation[a][b] ?? 0, 2))]);
  const findings = findingsOf(readings, order.value);
  return [
    `${name}: ${overviewOf(readings)}`,
    `Order: ${order.value.join(' ')} (${origin ?? 'from the file'})`,
    'Levels',
    ...tableLines([['', ...LEVEL_COLUMNS], ...channels.map((levels, at) => [labels[at], ...levelCells(levels)])]),
    ...(varying.length > 1 ? ['Correlation', ...tableLines([['', ...varying.map((at) => labels[at])], ...pairs])] : []),
    ...(lfe ? [`LFE band: ${lfe.verdict.toUpperCase()}`, `  ${lfeText(lfe)}`] : []),
    ...conversionLines(report),
    ...(findings.length > 0 ? ['Findings', ...findings.map((finding) => `  ${finding}`)] : []),
  ];
}

/** Times are in seconds and levels in dBFS. What was not measured, and the level of digital silence, is null. */
export function soundJson({ name, order, readings, lfe, choice, conversion, peak, written }: SoundReport): string {
  const signalOf = (channel: number): string | null =>
    (order.value.at(channel) ?? UNUSED) === UNUSED ? null : order.value[channel];
  return JSON.stringify({
    name,
    sampleRate: readings.sampleRateHz,
    samples: readings.sampleCount,
    duration: readings.durationS,
    orderOrigin: order.origin,
    channels: readings.channels.map((levels, channel) => ({
      channel: channel + 1,
      signal: signalOf(channel),
      peak: levels.peakDbfs,
      rms: levels.rmsDbfs,
      dc: levels.dc,
      clips: levels.clipCount,
      firstClip: levels.firstClipS,
      longestSilence: levels.longestSilenceS,
      longestSilenceAt: levels.longestSilenceAtS,
    })),
    correlation: readings.correlation,
    changes: readings.changes.map(({ timeS, sampleRateHz, channelCount }) => ({
      time: timeS,
      sampleRate: sampleRateHz,
      channels: channelCount,
    })),
    lfe: lfe ? { ...lfe, channel: lfe.channel + 1 } : null,
    conversion:
      choice && conversion
        ? {
            to: choice.to,
            surroundGain: choice.surroundGain,
            outputs: conversion.outputs.map(({ signal, gains, isDecorrelated }) => ({
              signal,
              gains: readings.channels.map((_, channel) => gains.at(channel) ?? 0),
              decorrelated: isDecorrelated,
            })),
            peak: peak > 0 ? 20 * Math.log10(peak) : null,
            notes: conversion.notes,
          }
        : null,
    written: written ? { gain: written.gainDb, clippedSamples: written.clippedCount } : null,
    findings: findingsOf(readings, order.value),
  });
}
