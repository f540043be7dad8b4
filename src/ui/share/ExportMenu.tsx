import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../frame/units';
import { EXPORT_FORMATS, type ExportFormat } from '../../session/exports/formats';
import { Menu } from '../controls/Menu';
import { statusOf, useApp } from '../state/app';
import { notify } from '../state/notices';
import { hasSamples } from '../state/queries';
import { saveExcerpt, saveExport, saveSessionFile } from './download';

function excerpt(): void {
  const { box, view } = useApp.getState();
  const chosen = box ?? view;
  if (chosen) saveExcerpt(chosen);
  else notify('info', 'First choose the stretch: hold Shift and draw a box on the waterfall, or zoom in on it.');
}

export function ExportMenu(): ReactNode {
  const shownCount = useApp((state) => statusOf(state)?.shownCount ?? 0);
  const canCut = useApp((state) => hasSamples(state.source));
  const entries = [
    `The ${counted(shownCount, 'listed frame')}`,
    ...Object.entries(EXPORT_FORMATS).map(([format, { label }]) => ({
      label,
      disabled: shownCount === 0,
      run: () => saveExport(format as ExportFormat),
    })),
    'Everything',
    { label: 'Session file', run: () => saveSessionFile('all') },
    'Samples',
    { label: 'The chosen stretch as SigMF', disabled: !canCut, run: excerpt },
  ];
  const trigger = (
    <button type="button" className="quiet" aria-label="Export">
      <Download /> <span className="wide-only">Export</span>
    </button>
  );
  return <Menu trigger={trigger} entries={entries} />;
}
