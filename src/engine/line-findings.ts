/** Says what is on a wire that gave no frames. */
import { EdgeFinder } from '../dsp/edge-finder';
import { counted, formatHertz } from '../frame/units';
import type { Description } from '../sources/description';

/** A clock's periods differ from each other by no more than this share, and a sample. */
const PERIOD_TOLERANCE = 0.05;
const LEAST_CLOCK_SHARE = 0.95;
const LEAST_CLOCK_PERIODS = 8;
/** Of noise, 31 % of the samples lie in the middle half between its "levels"; of pulses, only those on their edges. */
const MOST_MIDDLE_SHARE = 0.25;
const MIDDLE_STRIDE = 61;
/** Pulses shorter than this may have lost their neighbours between the samples. */
const LEAST_PULSE_SAMPLES = 1.5;

function brief(seconds: number): string {
  const [unit, scale] =
    seconds >= 1 ? ['s', 1] : seconds >= 1e-3 ? ['ms', 1e3] : seconds >= 1e-6 ? ['µs', 1e6] : ['ns', 1e9];
  return `${Number((scale * seconds).toPrecision(3))} ${unit}`;
}

export class LineWatch {
  private readonly finder: EdgeFinder;
  private edgeCount = 0;
  private lastEdge = NaN;
  private lastPulse = NaN;
  private lastPeriod = NaN;
  private shortest = Infinity;
  private longest = 0;
  private steadyCount = 0;
  private steadySum = 0;
  private sampledCount = 0;
  private middleCount = 0;
  private lastSample = 0;

  constructor(private readonly sampleRateHz: number) {
    this.finder = new EdgeFinder(sampleRateHz, (edges, samples) => this.add(edges, samples));
  }

  push(samples: Float32Array): void {
    this.finder.push(samples);
  }

  /** Call it once, at the end. */
  findings({ channelCount, channelNames, distinctChannels, unit }: Description): string[] {
    this.finder.flush();
    const name = channelNames?.[distinctChannels[0]] ?? distinctChannels[0];
    return [`${channelCount > 1 ? `Probe "${name}"` : 'The line'} ${this.content(unit)}.`];
  }

  private content(unit: Description['unit']): string {
    const { edgeCount, steadyCount, sampleRateHz, lastSample } = this;
    if (edgeCount === 0) {
      const level =
        Math.abs(lastSample) === 1 && !unit
          ? lastSample > 0
            ? 'high'
            : 'low'
          : `at ${Number(lastSample.toPrecision(3))}${unit ? ` ${unit}` : ''}`;
      return `is idle: it stays ${level}`;
    }
    if (edgeCount === 1) return `is idle but for one edge, at ${brief(this.lastEdge / sampleRateHz)}`;
    // The first three edges give no two periods to compare.
    if (steadyCount >= Math.max(LEAST_CLOCK_PERIODS, LEAST_CLOCK_SHARE * (edgeCount - 3))) {
      const clockHz = (sampleRateHz * steadyCount) / this.steadySum;
      return `carries a clock at ${formatHertz(clockHz, clockHz / 1e4)}, and no data`;
    }
    if (this.middleCount > MOST_MIDDLE_SHARE * this.sampledCount) {
      const size = unit ? `, of about ${Number((2 * this.finder.amplitude).toPrecision(2))} ${unit}` : '';
      return `carries noise or an analog signal${size}, not pulses between two levels`;
    }
    const widths = `${brief(this.shortest / sampleRateHz)} to ${brief(this.longest / sampleRateHz)}`;
    const hint =
      this.shortest < LEAST_PULSE_SAMPLES
        ? '. The shortest last one sample, so the capture may be too slow for them'
        : '';
    return `carries other pulses: ${counted(edgeCount, 'edge')}, ${widths} apart${hint}`;
  }

  private add(edges: Float64Array, samples: Float32Array): void {
    for (let at = 0; at < edges.length; at++) {
      const pulse = edges[at] - this.lastEdge;
      const period = pulse + this.lastPulse;
      if (pulse < this.shortest) this.shortest = pulse;
      if (pulse > this.longest) this.longest = pulse;
      if (Math.abs(period - this.lastPeriod) <= Math.max(1, PERIOD_TOLERANCE * period)) {
        this.steadyCount++;
        this.steadySum += period;
      }
      this.lastEdge = edges[at];
      this.lastPulse = pulse;
      this.lastPeriod = period;
    }
    this.edgeCount += edges.length;
    const { middle, amplitude } = this.finder;
    for (let at = 0; at < samples.length; at += MIDDLE_STRIDE, this.sampledCount++)
      if (Math.abs(samples[at] - middle) < amplitude / 2) this.middleCount++;
    this.lastSample = samples[samples.length - 1];
  }
}
