import { extent, scaleLinear } from 'd3';
import { Download } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import { cellText, type Panel } from '../../frame/report';
import { areaOf, drawBottomAxis, drawLeftAxis, strokeThrough, type Surface } from '../plot/axes';
import { Plot } from '../plot/Plot';
import { download } from '../share/download';
import { linkProps, TablePanel } from './TablePanel';

type PanelOf<Kind> = Extract<Panel, { kind: Kind }>;

function Series({ panel: { title, points, xLabel, yLabel } }: { panel: PanelOf<'series'> }): ReactNode {
  const draw = useCallback(
    (surface: Surface): void => {
      const area = areaOf(surface);
      const [[left = 0, right = 1], [low = 0, high = 1]] = [0, 1].map((axis) => extent(points, (point) => point[axis]));
      const x = scaleLinear([left, right > left ? right : left + 1], [area.left, area.right]);
      const y = scaleLinear([Math.min(0, low), Math.max(1, high)], [area.bottom, area.top]).nice();
      drawBottomAxis(surface, area, x, xLabel);
      drawLeftAxis(surface, area, y, yLabel);
      surface.context.strokeStyle = surface.palette.accent;
      surface.context.lineWidth = 1.5;
      strokeThrough(
        surface,
        points.length,
        (index) => x(points[index][0]),
        (index) => y(points[index][1]),
      );
    },
    [points, xLabel, yLabel],
  );
  return <Plot label={title} draw={draw} />;
}

/** Only plain pictures are shown: what comes off the air is not to be trusted with more. */
function ReceivedFile({ panel: { name, mediaType, bytes } }: { panel: PanelOf<'file'> }): ReactNode {
  const show = useCallback(
    (image: HTMLImageElement): (() => void) => {
      const url = (image.src = URL.createObjectURL(new Blob([bytes.slice()], { type: mediaType })));
      return () =>
        void image
          .decode()
          .catch(() => undefined)
          .finally(() => URL.revokeObjectURL(url));
    },
    [bytes, mediaType],
  );
  return (
    <div className="panel-body stack received">
      {/^image\/(png|jpeg|gif)$/.test(mediaType) && <img ref={show} alt={name} />}
      <button type="button" onClick={() => download(new Blob([bytes.slice()]), name)}>
        <Download /> {name}, {bytes.length} bytes
      </button>
    </div>
  );
}

function listOf(panel: PanelOf<'facts' | 'bars' | 'text'>): ReactNode {
  if (panel.kind === 'text') {
    return panel.entries.map((entry, index) => (
      <div key={index} {...linkProps(entry)}>
        <span className="muted">{entry.heading}</span>
        <span className="decoded">{entry.text}</span>
      </div>
    ));
  }
  if (panel.kind === 'facts') {
    return panel.facts.map((fact, index) => (
      <div key={index} {...linkProps(fact)}>
        <span className="muted">{fact.label}</span>
        <span className={fact.prominent ? 'decoded prominent' : 'decoded'}>
          {fact.value === null ? '–' : `${cellText(fact.value)} ${fact.unit ?? ''}`.trimEnd()}
        </span>
      </div>
    ));
  }
  const most = Math.max(...panel.bars.map(({ value }) => value));
  const textLength = `${most.toFixed(1)} ${panel.unit}`.length;
  return panel.bars.map(({ label, value }) => (
    <div key={label}>
      <span className="muted">{label}</span>
      <span className="bar number">
        <i style={{ width: `calc((100% - ${textLength}ch) * ${value / most})` }} /> {Number(value.toFixed(1))}{' '}
        {panel.unit}
      </span>
    </div>
  ));
}

function bodyOf(panel: Panel): ReactNode {
  if (panel.kind === 'table') return <TablePanel {...panel} />;
  if (panel.kind === 'series') return <Series panel={panel} />;
  if (panel.kind === 'file') return <ReceivedFile panel={panel} />;
  return (
    <div className="panel-body pairs" role="group" aria-label={panel.title} tabIndex={0}>
      {listOf(panel)}
    </div>
  );
}

export function PanelView({ panel, id }: { panel: Panel; id: string }): ReactNode {
  return (
    <div id={id} className={`panel of-${panel.kind}`}>
      <h3>{panel.title}</h3>
      {bodyOf(panel)}
    </div>
  );
}
