import { proxy, transfer } from 'comlink';
import { Headphones, Square } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useState, type ReactNode } from 'react';
import type { FileRef } from '../../engine/file-service';
import { SOUND_RATE_HZ } from '../../engine/listen-modes';
import { UNUSED } from '../../frame/speakers';
import { conversionOf, type Conversion } from '../../measure/multichannel/conversion';
import type { Readings } from '../../measure/multichannel/meters';
import type { Order } from '../../measure/multichannel/order';
import { Choice } from '../controls/Choice';
import { soundNode } from '../live/sound-card';
import { attempt } from '../state/notices';
import { usePreferences } from '../state/preferences';
import { programmeWorker } from './programme-worker';

const STEREO = -1;
const POSITION_STEPS = 200;
/** So that dragging the position does not open the sound card at every step. */
const SETTLING_MS = 60;

interface Playing {
  fileRef: FileRef;
  stereo: Conversion;
  fromS: number;
  onTime: (timeS: number) => void;
}

/** The worker sends the sound straight to the worklet. Once that is closed, it waits until it is given other work. */
async function play({ fileRef, stereo, fromS, onTime }: Playing, signal: AbortSignal): Promise<void> {
  const context = new AudioContext({ sampleRate: SOUND_RATE_HZ });
  signal.addEventListener('abort', () => void context.close());
  try {
    const { node, port } = await soundNode(context, 'speaker');
    signal.throwIfAborted();
    // Loudness goes about with the square.
    node.connect(new GainNode(context, { gain: usePreferences.getState().volume ** 2 })).connect(context.destination);
    const report = proxy((timeS: number) => signal.aborted || onTime(timeS));
    await programmeWorker.call((service) => service.playSound(fileRef, stereo, fromS, transfer(port, [port]), report));
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

interface PlayerProps {
  fileRef: FileRef;
  readings: Readings;
  order: Order;
  surroundGain: number;
}

export function Player({ fileRef, readings: { channels, durationS }, order, surroundGain }: PlayerProps): ReactNode {
  const [isOn, setIsOn] = useState(false);
  const [channel, setChannel] = useState(STEREO);
  const [timeS, setTimeS] = useState(0);
  const [seekCount, setSeekCount] = useState(0);
  const stereo = useMemo(() => {
    const heard = channel === STEREO ? order : [...Array<string>(channel).fill(UNUSED), 'M'];
    return conversionOf(heard, { to: '2/0', surroundGain, keepsLfe: false });
  }, [channel, order, surroundGain]);
  const timeNow = useEffectEvent(() => timeS);

  useEffect(() => {
    if (!isOn) return;
    const controller = new AbortController();
    const onEnd = (): void => {
      if (controller.signal.aborted) return;
      setIsOn(false);
      setTimeS(0);
    };
    const timer = setTimeout(() => {
      const playing = play({ fileRef, stereo, fromS: timeNow(), onTime: setTimeS }, controller.signal);
      attempt(playing.finally(onEnd), 'Cannot play');
    }, SETTLING_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [isOn, fileRef, stereo, seekCount]);

  const seek = (toS: number): void => {
    setTimeS(toS);
    setSeekCount(seekCount + 1);
  };
  const labelOf = (index: number): string =>
    `Channel ${index + 1}${(order.at(index) ?? UNUSED) === UNUSED ? '' : ` (${order[index]})`}`;
  return (
    <section aria-label="Listening">
      <h3>Listening</h3>
      <div className="button-row sound-player">
        <button type="button" aria-pressed={isOn} onClick={() => setIsOn(!isOn)}>
          {isOn ? <Square /> : <Headphones />} Listen
        </button>
        <Choice<number>
          label="Listen to"
          value={channel}
          choices={[[STEREO, 'Stereo'], ...channels.map((_, index) => [index, labelOf(index)] as const)]}
          onChange={setChannel}
        />
        <input
          type="range"
          aria-label="Position"
          max={durationS}
          step={durationS / POSITION_STEPS}
          value={timeS}
          onChange={({ target }) => seek(target.valueAsNumber)}
        />
        <span className="number muted">{Math.min(timeS, durationS).toFixed(1)} s</span>
      </div>
    </section>
  );
}
