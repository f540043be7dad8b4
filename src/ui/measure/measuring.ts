/** What the Measurements view is set to. It is small, since the first page needs it to open the view. */
import { create } from 'zustand';
import type { Box } from '../../engine/excerpt';
import type { GradeInputs } from '../../measure/dvbt/grade';
import { DEFAULT_SETTINGS, type MeasureSettings } from '../../measure/measurements';
import { showDialog, useApp } from '../state/app';

export type MeasureTab = 'signal' | 'bandwidth' | 'grade';

interface Measuring {
  tab: MeasureTab;
  settings: MeasureSettings;
  /** Of a file; without them, all of it. */
  fromS?: number;
  toS?: number;
  /** How much of a live source each measurement takes. */
  liveS: number;
  grading: GradeInputs;
}

export const useMeasuring = create<Measuring>(() => ({
  tab: 'signal',
  settings: DEFAULT_SETTINGS,
  liveS: 2,
  grading: {},
}));

export function changeSettings(change: Partial<MeasureSettings>): void {
  useMeasuring.setState(({ settings }) => ({ settings: { ...settings, ...change } }));
}

/** What is not given stays as it was last time. */
export function openMeasurements(subject: Box | { offsetHz: number } | undefined): void {
  if (subject && 'fromS' in subject) {
    const { fromS, toS, lowHz, highHz } = subject;
    useMeasuring.setState({ fromS, toS });
    changeSettings({
      offsetHz: Math.round((lowHz + highHz) / 2),
      bandwidthHz: Number((highHz - lowHz).toPrecision(3)),
    });
  } else if (subject) changeSettings(subject);
  useMeasuring.setState({ tab: 'signal' });
  showDialog('measure');
}

useApp.subscribe((state, before) => {
  if (state.sessionId === before.sessionId) return;
  useMeasuring.setState({ fromS: undefined, toS: undefined });
  changeSettings({
    offsetHz: undefined,
    bandwidthHz: undefined,
    spacingHz: undefined,
    resolutionHz: undefined,
    modulation: undefined,
    symbolRateHz: undefined,
  });
});
