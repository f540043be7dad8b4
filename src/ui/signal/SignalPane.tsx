import { useEffect, useMemo, type ReactNode } from 'react';
import type { FrameDetail } from '../../engine/frame-views';
import type { Trace } from '../../frame/trace';
import { parseHertz } from '../../frame/units';
import { eyeOpening } from '../../measure/eye';
import { Choice } from '../controls/Choice';
import { Empty, Pane } from '../controls/Pane';
import { QuantityInput } from '../controls/QuantityInput';
import { fieldAt, pathOfBit } from '../fields/field-paths';
import { selectFrame, useApp, type SessionState, type Source } from '../state/app';
import { useDetail, useInspection, useTrace } from '../state/queries';
import { SignalPlots } from './SignalPlots';

const formatBaud = (rateHz: number): string =>
  rateHz < 1e6 ? `${Number(rateHz.toPrecision(5))} Bd` : `${Number((rateHz / 1e6).toPrecision(5))} MBd`;

function Figures({ trace, showsRate }: { trace: Trace; showsRate?: boolean }): ReactNode {
  const opening = useMemo(() => eyeOpening(trace), [trace]);
  return (
    <span
      className="spacer number muted"
      title="The gap between the levels at the instants of decision, as a share of their distance"
    >
      {[showsRate && formatBaud(trace.symbolRateHz), opening !== undefined && `opening ${Math.round(100 * opening)} %`]
        .filter(Boolean)
        .join(' · ')}
    </span>
  );
}

function Inspector({ inspecting }: { inspecting: NonNullable<SessionState['inspecting']> }): ReactNode {
  const { data, error } = useInspection();
  const change = (changes: Partial<typeof inspecting>): void =>
    useApp.setState({ inspecting: { ...inspecting, ...changes } });
  const tools = (
    <>
      <Choice
        label="Demodulation"
        value={inspecting.demodulation}
        choices={[
          ['am', 'AM'],
          ['fm', 'FM'],
          ['phase', 'Phase'],
        ]}
        onChange={(demodulation) => change({ demodulation })}
      />
      <label title="Leave it empty to have it estimated">
        <span className="hidden-label">Symbol rate</span>
        <QuantityInput
          value={inspecting.symbolRateHz}
          format={formatBaud}
          parse={(text) => parseHertz(text.replace(/b(au)?d/i, ''))}
          example="9600"
          placeholder={data ? `≈ ${formatBaud(data.trace.symbolRateHz)}` : 'Symbol rate'}
          onChange={(symbolRateHz) => change({ symbolRateHz })}
        />
      </label>
      {data && <Figures trace={data.trace} />}
    </>
  );
  return (
    <Pane title="Eye diagram" className="signal" tools={tools}>
      {data ? <SignalPlots trace={data.trace} /> : <Empty title={error?.message ?? 'Demodulating…'} />}
      {data?.cutAtS !== undefined && (
        <p className="about-field muted">The box is long, so it was read only up to {data.cutAtS.toFixed(3)} s.</p>
      )}
    </Pane>
  );
}

function whyNoTrace(source: Source | undefined, { frame }: FrameDetail): string {
  if (frame.mode === undefined) return 'This frame came from a log, which holds bits but no signal.';
  if (source?.kind === 'stored')
    return 'A session keeps the eye diagram of one frame only. Open the recording itself to see the others.';
  if (source?.kind === 'live') return 'Its samples have left the 30 s buffer, or the receiver could not hear it again.';
  return 'The receiver could not hear this frame again from its samples alone: it is at the limit of reception.';
}

export function SignalPane(): ReactNode {
  const detail = useDetail();
  const { data, error } = useTrace(detail);
  const source = useApp((state) => state.source);
  const inspecting = useApp((state) => state.inspecting);
  const path = useApp((state) => (state.selection?.frame === data?.id ? state.selection?.field : undefined));
  useEffect(() => {
    if (data?.trace) useApp.setState(({ plots }) => ({ plots: { ...plots, trace: data.trace }, tracedId: data.id }));
  }, [data]);
  if (inspecting) return <Inspector inspecting={inspecting} />;
  if (!detail || !data?.trace) {
    const lines = !detail
      ? ['Choose a frame to see the signal that carried it.']
      : error
        ? [error.message]
        : data
          ? [whyNoTrace(source, detail)]
          : [];
    return (
      <Pane title="Eye diagram" className="signal">
        <Empty title={lines.length > 0 ? 'No signal to show' : 'Receiving the frame again…'} lines={lines} />
      </Pane>
    );
  }
  return (
    <Pane title="Eye diagram" className="signal" tools={<Figures trace={data.trace} showsRate />}>
      <SignalPlots
        trace={data.trace}
        litBits={fieldAt(detail.fields, path)}
        onPickBit={(bit) => selectFrame(detail.id, pathOfBit(detail.fields, bit))}
      />
    </Pane>
  );
}
