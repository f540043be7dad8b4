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

/** A flag needs this much room to show its name. */
const FLAG_PX = 90;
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
  return inView.map((channel) => (
    <Flag
      key={`${channel.system} ${channel.mode} ${channel.hz}`}
      channel={channel}
      scene={scene}
      left={x(channel.offsetHz)}
      hzPerPx={x.invert(1) - x.invert(0)}
      isSmall={inView.some((other) => other !== channel && Math.abs(x(other.offsetHz) - x(channel.offsetHz)) < FLAG_PX)}
    />
  ));
}
