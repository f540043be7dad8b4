import { lazy, Suspense, useEffect, useLayoutEffect, type ReactNode } from 'react';
import { ScanDialog } from '../live/ScanDialog';
import { applyPalette, usePalette } from '../plot/palette';
import { SessionsDialog } from '../sessions/SessionsDialog';
import { ShareDialog } from '../share/ShareDialog';
import { DropTarget } from '../source/DropTarget';
import { PasteDialog } from '../source/PasteDialog';
import { QuestionDialog } from '../source/QuestionDialog';
import { StartScreen } from '../start/StartScreen';
import { useApp, type DialogName } from '../state/app';
import { AboutDialog } from './AboutDialog';
import { Header } from './Header';
import { Notices } from './Notices';
import { onShortcut } from './shortcuts';
import { Workbench } from './Workbench';

const MeasureDialog = lazy(() => import('../measure/MeasureDialog'));

const DIALOGS: Record<DialogName, ReactNode> = {
  share: <ShareDialog />,
  sessions: <SessionsDialog />,
  paste: <PasteDialog />,
  about: <AboutDialog />,
  scan: <ScanDialog />,
  measure: <MeasureDialog />,
};

export function App(): ReactNode {
  const source = useApp((state) => state.source);
  const dialog = useApp((state) => state.dialog);
  const palette = usePalette();
  useLayoutEffect(() => applyPalette(palette), [palette]);
  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);
  return (
    <>
      <Header />
      <main>
        {source ? <Workbench source={source} /> : <StartScreen />}
        <Notices />
        <DropTarget />
      </main>
      <Suspense>{dialog && DIALOGS[dialog]}</Suspense>
      <QuestionDialog />
    </>
  );
}
