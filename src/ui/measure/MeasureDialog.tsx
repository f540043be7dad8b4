import type { ReactNode } from 'react';
import { Dialog } from '../controls/Dialog';
import { useApp } from '../state/app';
import { hasSamples } from '../state/queries';
import '../styles/measure.css';
import { BandwidthCalculator, GradeCalculator } from './Calculators';
import { useMeasuring, type MeasureTab } from './measuring';
import { SignalMeasurements } from './SignalMeasurements';

const TABS: [MeasureTab, string, ReactNode][] = [
  ['signal', 'Signal', <SignalMeasurements key="signal" />],
  ['bandwidth', 'Necessary bandwidth', <BandwidthCalculator key="bandwidth" />],
  ['grade', 'DVB-T grade', <GradeCalculator key="grade" />],
];

export default function MeasureDialog(): ReactNode {
  const tabs = TABS.slice(useApp((state) => hasSamples(state.source)) ? 0 : 1);
  const chosen = useMeasuring((state) => state.tab);
  const [shown, , body] = tabs.find(([tab]) => tab === chosen) ?? tabs[0];
  return (
    <Dialog title="Measurements" description="Whether a signal meets its standard." className="measure">
      <div className="tabs" role="tablist">
        {tabs.map(([tab, label]) => (
          <button
            key={tab}
            type="button"
            role="tab"
            aria-selected={tab === shown}
            onClick={() => useMeasuring.setState({ tab })}
          >
            {label}
          </button>
        ))}
      </div>
      {body}
    </Dialog>
  );
}
