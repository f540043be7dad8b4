import { X } from 'lucide-react';
import { useState, type PointerEvent, type ReactNode } from 'react';
import type { ChannelStatus } from '../../engine/decoder';
import { counted } from '../../frame/units';
import { IconButton } from '../controls/IconButton';
import type { Size } from '../controls/use-size';
import { changeChannels } from '../source/change-request';
import { useApp } from '../state/app';
import { geometryOf } from './geometry';
import { frequencyText, roundedHz } from './spectrum-gestures';
import type { Scene } from './use-scene';

/** About what a letter takes, and a flag's padding and border. */
const LETTER_PX = 6.2;
const PADDING_PX = 18;
const SMALL_FLAG_PX = 24;
const DRAG_SLACK_PX = 4;
const KEY_STEP_PX = 8;

function Flag({
  channel,
  scene,
  left,
  hzPerPx,
  isSmall,
}: {
  channel: ChannelStatus;
  scene: Scene;
  left: number;
  hzPerPx: number;
  isSmall: boolean;
}): ReactNode {
  const [drag, setDrag] = useState<{ fromX: number; dx: number }>();
  const { system, mode, hz, label, goodCount } = channel;
  const hzAfter = (dx: number): number => (dx === 0 ? hz : roundedHz(hz + dx * hzPerPx, hzPerPx));
  const place = frequencyText(scene, hzAfter(drag?.dx ?? 0));
  const move = (dx: number): void => changeChannels({ remove: channel, add: { system, mode, hz: hzAfter(dx) } });
  const onPointerDown = (event: PointerEvent): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ fromX: event.clientX, dx: 0 });
  };
  const onPointerUp = (): void => {
    if (drag && Math.abs(drag.dx) > DRAG_SLACK_PX) move(drag.dx);
    setDrag(undefined);
  };
  return (
    <div
      className={`flag${goodCount > 0 ? ' heard' : ''}${isSmall ? ' small' : ''}`}
      style={{ left: left + (drag?.dx ?? 0) }}
    >
      <button
        type="button"
        data-initial={label[0]}
        aria-label={`${label} at ${place}`}
        title={`${label} at ${place}: ${counted(goodCount, 'frame')}. Drag to move it.`}
        onClick={() => useApp.setState({ dialHz: hz })}
        onPointerDown={onPointerDown}
        onPointerMove={({ clientX }) => drag && setDrag({ ...drag, dx: clientX - drag.fromX })}
        onPointerUp={onPointerUp}
        onKeyDown={({ key }) =>
          (key === 'ArrowLeft' || key === 'ArrowRight') && move(key === 'ArrowLeft' ? -KEY_STEP_PX : KEY_STEP_PX)
        }
      >
        <span>{drag?.dx ? place : label}</span>
      </button>
      <IconButton
        label={`Remove the channel at ${place}`}
        Icon={X}
        onClick={() => changeChannels({ remove: channel })}
      />
    </div>
  );
}

/** The channels that are decoded, above the spectrum. */
export function ChannelFlags({
  scene,
  size,
  channels,
}: {
  scene: Scene;
  size: Size;
  channels: readonly ChannelStatus[];
}): ReactNode {
  const { x } = geometryOf(size, scene.view, scene.isLive);
  const inView = channels.filter(({ offsetHz }) => offsetHz >= scene.view.lowHz && offsetHz <= scene.view.highHz);
  const apartPx = (a: ChannelStatus, b: ChannelStatus): number => Math.abs(x(a.offsetHz) - x(b.offsetHz));
  // A silent channel's flag gives way to one that it would hide.
  const shown = inView.filter(
    (one) =>
      one.goodCount > 0 ||
      one.origin === 'user' ||
      !inView.some((other) => other.goodCount > 0 && apartPx(one, other) < SMALL_FLAG_PX),
  );
  const halfPx = ({ label }: ChannelStatus): number => (PADDING_PX + LETTER_PX * label.length) / 2;
  const isCrowded = (one: ChannelStatus): boolean =>
    shown.some((other) => {
      const givesWay = one.goodCount > 0 && other.goodCount === 0;
      return other !== one && apartPx(one, other) < halfPx(one) + (givesWay ? SMALL_FLAG_PX / 2 : halfPx(other));
    });
  return shown.map((channel) => (
    <Flag
      key={`${channel.system} ${channel.mode} ${channel.hz}`}
      channel={channel}
      scene={scene}
      left={x(channel.offsetHz)}
      hzPerPx={x.invert(1) - x.invert(0)}
      isSmall={isCrowded(channel)}
    />
  ));
}
