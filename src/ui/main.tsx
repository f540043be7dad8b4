import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { registerSW } from 'virtual:pwa-register';
import { resumeTab } from './sessions/open-session';
import { App } from './shell/App';
import { attempt, notify } from './state/notices';
import { queryClient } from './state/queries';
import { sessionWorker } from './state/workers';
import './styles/base.css';
import './styles/controls.css';
import './styles/shell.css';
import './styles/panes.css';
import './styles/summary.css';
import { watchForDistress } from './summary/distress-alarm';

const onUncaughtError = (error: unknown): void => {
  console.error(error);
  document.body.textContent = `Baudscope has hit a fault of its own (${String(error)}). Your work is saved: reload the page.`;
};

createRoot(document.getElementById('root') as HTMLElement, { onUncaughtError }).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <App />
    </QueryClientProvider>
  </StrictMode>,
);
attempt(resumeTab());
watchForDistress();

// A first visit has the newest version, though two tabs that open together may see each other's worker as an update.
const cameFromCache = 'serviceWorker' in navigator && navigator.serviceWorker.controller !== null;
const update = registerSW({
  onNeedRefresh() {
    if (!cameFromCache) return;
    const run = (): void => attempt(sessionWorker.call((store) => store.save()).then(() => update()));
    notify('info', 'A new version of Baudscope is ready.', { label: 'Update', run });
  },
});
