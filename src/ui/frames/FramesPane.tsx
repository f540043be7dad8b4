import type { ReactNode } from 'react';
import { Empty, Pane } from '../controls/Pane';
import { useLive } from '../live/live';
import { statusOf, useApp } from '../state/app';
import { FilterBox } from './FilterBox';
import { FrameList } from './FrameList';
import { goToMatches } from './go-to-matches';

const INSPECT_HINT =
  'To look into a signal anyway, hold Shift, draw a box round it on the waterfall, and choose Inspect.';

function WhyEmpty({ totalCount }: { totalCount: number }): ReactNode {
  const outcome = useApp((state) => state.outcome);
  const isDecoding = useApp((state) => state.progress !== undefined);
  const hasWaterfall = useApp(({ note }) => note?.kind === 'iq' || note?.kind === 'audio');
  const isAutomatic = useApp((state) => state.request.systems.length === 0);
  const labels = useApp((state) => [...new Set(state.channels.map(({ label }) => label))].join(', '));
  const ruledOut = useLive((state) => (state.isRunning ? (state.status?.ruledOut.join('; ') ?? '') : undefined));
  if (totalCount > 0)
    return <Empty title="No frame passes the filter" lines={['Change it, or clear it to see them all.']} />;
  if (isDecoding || outcome?.goodCount)
    return <Empty title="Decoding…" lines={['Frames appear here as they are found.']} />;
  if (ruledOut !== undefined) {
    return (
      <Empty
        isList
        title="Listening…"
        lines={[
          labels
            ? `Waiting for ${labels}${isAutomatic ? ', and watching the spectrum for other signals' : ''}.`
            : 'Watching the spectrum for signals.',
          ...(ruledOut ? [`Not here: ${ruledOut}.`] : []),
        ]}
      />
    );
  }
  return (
    <Empty
      isList
      title="Nothing was decoded"
      lines={outcome ? [...outcome.whyNothing, ...(hasWaterfall ? [INSPECT_HINT] : [])] : []}
    />
  );
}

const FAILED = 'check == failed';

function FailedButton(): ReactNode {
  const count = useApp((state) => statusOf(state)?.failedCount ?? 0);
  const isOn = useApp((state) => state.filter === FAILED);
  if (count === 0) return null;
  return (
    <button
      type="button"
      className="quiet number alert"
      title="List the frames that failed their check"
      aria-pressed={isOn}
      onClick={() => goToMatches(isOn ? '' : FAILED)}
    >
      {count.toLocaleString('en')} failed
    </button>
  );
}

export function FramesPane(): ReactNode {
  const sessionId = useApp((state) => state.sessionId);
  const totalCount = useApp((state) => statusOf(state)?.totalCount ?? 0);
  const shownCount = useApp((state) => statusOf(state)?.shownCount ?? 0);
  const counts = [...new Set([shownCount, totalCount])].map((count) => count.toLocaleString('en'));
  const tools = (
    <>
      <span className="number muted" data-testid="frame-count">
        {counts.join(' of ')}
      </span>
      <FailedButton />
      <FilterBox />
    </>
  );
  return (
    <Pane title="Frames" className="frames" tools={tools}>
      {shownCount > 0 ? <FrameList key={sessionId} count={shownCount} /> : <WhyEmpty totalCount={totalCount} />}
    </Pane>
  );
}
