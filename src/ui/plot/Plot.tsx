import { ImageDown } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { IconButton } from '../controls/IconButton';
import { useMedia } from '../controls/use-media';
import { useSize, type Size } from '../controls/use-size';
import { downloadPart } from '../share/download';
import { FONT, type Surface } from './axes';
import { attachGestures, type Gestures } from './gestures';
import { usePalette } from './palette';

interface PlotProps {
  /** For screen readers, and the name of the saved picture. */
  label: string;
  className?: string;
  /** The plot is drawn again whenever this function is a new one. */
  draw: (surface: Surface) => void;
  gestures?: Gestures;
  /** Laid over the canvas. */
  children?: (size: Size) => ReactNode;
}

function paint(
  canvas: HTMLCanvasElement,
  { width, height }: Size,
  palette: Surface['palette'],
  draw: PlotProps['draw'],
): void {
  const context = canvas.getContext('2d');
  if (!context || width === 0 || height === 0) return;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  context.scale(canvas.width / width, canvas.height / height);
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, width, height);
  context.font = FONT;
  draw({ context, width, height, palette });
}

/** A canvas that fills its place, is sharp on any screen, and can be saved as a picture. */
export function Plot({ label, className = '', draw, gestures, children }: PlotProps): ReactNode {
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const size = useSize(canvas);
  const palette = usePalette();
  const keepsDensity = useMedia(`(resolution: ${devicePixelRatio}dppx)`);
  useEffect(() => {
    const request = requestAnimationFrame(() => canvas && paint(canvas, size, palette, draw));
    return () => cancelAnimationFrame(request);
  }, [canvas, size, palette, draw, keepsDensity]);

  const currentGestures = useEffectEvent(() => gestures ?? {});
  const hasGestures = gestures !== undefined;
  useEffect(
    () => (canvas && hasGestures ? attachGestures(canvas, () => currentGestures()) : undefined),
    [canvas, hasGestures],
  );

  const save = (): void =>
    canvas?.toBlob((picture) => picture && downloadPart(picture, `-${label.toLowerCase().replace(/\W+/g, '-')}.png`));
  return (
    <div className={`plot ${className}`}>
      <canvas ref={setCanvas} role="img" aria-label={label} tabIndex={gestures?.onZoom ? 0 : undefined} />
      {size.width > 0 && children?.(size)}
      <IconButton
        label={`Save ${label.toLowerCase()} as PNG`}
        Icon={ImageDown}
        className="icon save-plot"
        onClick={save}
      />
    </div>
  );
}
