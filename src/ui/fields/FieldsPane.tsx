import { Copy, Funnel } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { unpackBits } from '../../coding/bits';
import { WORD_BITS } from '../../coding/ten-bit-words';
import type { FrameDetail } from '../../engine/frame-views';
import { findSystem } from '../../engine/systems';
import { counted, formatHertz, formatOffset, formatUtc } from '../../frame/units';
import { IconButton } from '../controls/IconButton';
import { Empty, Pane } from '../controls/Pane';
import { copy } from '../share/download';
import { selectFrame, useApp } from '../state/app';
import { attempt } from '../state/notices';
import { useDetail, useInspection } from '../state/queries';
import { sessionWorker } from '../state/workers';
import { BitGrid } from './BitGrid';
import { fieldAt, filterFor, pathOfBit, type Path } from './field-paths';
import { FieldTree } from './FieldTree';

const LONGEST_NOTE = 2000;

function receptionText({ frame }: FrameDetail): string {
  const { check, correctedBits, frequencyHz, signalOffsetHz, levelDbfs, frequencyErrorHz, utcMs, bits } = frame;
  const verdicts = {
    ok: 'Check passed',
    corrected: correctedBits?.length ? `${counted(correctedBits.length, 'bit')} corrected` : 'Corrected',
    none: 'No check',
    failed: 'Check failed',
  };
  return [
    verdicts[check],
    bits.length > 0 ? counted(bits.length, 'bit') : 'measured, so it has no bits',
    frequencyHz ? formatHertz(frequencyHz) : signalOffsetHz && `at ${formatHertz(signalOffsetHz)}`,
    levelDbfs !== undefined && `${levelDbfs.toFixed(0)} dBFS`,
    frequencyErrorHz !== undefined && `${formatOffset(frequencyErrorHz)} off`,
    utcMs && formatUtc(utcMs),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** What the chosen field means, or else how the frame was received. */
function About({ detail, path }: { detail: FrameDetail; path: Path | undefined }): ReactNode {
  const field = fieldAt(detail.fields, path);
  if (!field || !path) return <p className="about-field muted">{receptionText(detail)}</p>;
  const { info, start, width, warning } = field;
  const filter = filterFor(detail.fields, path);
  const place =
    width === 0 ? 'not in this frame’s bits' : width === 1 ? `bit ${start}` : `bits ${start} to ${start + width - 1}`;
  return (
    <div className="about-field">
      <p>
        {info.meaning} {warning && <span className="warning">{warning} </span>}
        <span className="muted">{[info.clause, place].filter(Boolean).join(' · ')}</span>
      </p>
      {filter && <IconButton label="Filter on this value" Icon={Funnel} onClick={() => useApp.setState({ filter })} />}
    </div>
  );
}

function Failure({ clues }: { clues: readonly string[] }): ReactNode {
  return (
    <p className="failure" role="note" tabIndex={0}>
      <b>Failed its check: do not rely on these values.</b> {clues.join(' ')}
    </p>
  );
}

function Note({ id, saved }: { id: number; saved: string }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const change = (text: string): void => {
    setDraft(text);
    attempt(sessionWorker.call((store) => store.setNote(id, text)));
  };
  return (
    <input
      className="note"
      aria-label="Note"
      placeholder="Add a note"
      maxLength={LONGEST_NOTE}
      value={draft ?? saved}
      onChange={({ target }) => change(target.value)}
    />
  );
}

function SlicedBits(): ReactNode {
  const bits = useInspection().data?.bits;
  const tools = bits && (
    <>
      <span className="spacer muted">{counted(bits.length, 'sliced bit')} of an unknown signal</span>
      <IconButton label="Copy the bits" Icon={Copy} onClick={() => copy(unpackBits(bits).join(''))} />
    </>
  );
  return (
    <Pane title="Fields" className="fields sliced" tools={tools}>
      {bits ? <BitGrid frame={{ bits }} /> : <Empty title="No bits yet" />}
    </Pane>
  );
}

export function FieldsPane(): ReactNode {
  const detail = useDetail();
  const sessionId = useApp((state) => state.sessionId);
  const path = useApp((state) => (state.selection?.frame === detail?.id ? state.selection?.field : undefined));
  const isInspecting = useApp((state) => state.inspecting !== undefined);
  if (isInspecting) return <SlicedBits />;
  if (!detail) {
    return (
      <Pane title="Fields" className="fields">
        <Empty
          title="No frame is chosen"
          lines={['Choose one in the list or on the waterfall, to see what its bits mean.']}
        />
      </Pane>
    );
  }
  const { id, fields, frame, raw, note = '' } = detail;
  const tools = (
    <>
      <span className="number muted">No. {id + 1}</span>
      <Note key={`${sessionId} ${id}`} id={id} saved={note} />
      <IconButton label="Copy the raw frame" Icon={Copy} onClick={() => copy(raw)} />
    </>
  );
  return (
    <Pane title="Fields" className="fields" tools={tools}>
      {frame.check === 'failed' && <Failure clues={detail.clues} />}
      <FieldTree fields={fields} selected={path} onSelect={(chosen) => selectFrame(id, chosen)} />
      <About detail={detail} path={path} />
      {frame.bits.length > 0 && (
        <BitGrid
          frame={frame}
          groupBits={findSystem(frame.system)?.words ? WORD_BITS : undefined}
          lit={fieldAt(fields, path)}
          onPick={(bit) => selectFrame(id, pathOfBit(fields, bit))}
        />
      )}
    </Pane>
  );
}
