/** Plays a channel. The worker that has the samples makes the sound, and sends it straight to the worklet. */
import { transfer, type Remote } from 'comlink';
import { create } from 'zustand';
import type { FileService } from '../../engine/file-service';
import { SOUND_RATE_HZ, type ListenRequest, type ListenStatus } from '../../engine/listen-modes';
import type { ListenMode } from '../../systems/system';
import { soundNode } from '../live/sound-card';
import { useApp } from '../state/app';
import { attempt } from '../state/notices';
import { usePreferences } from '../state/preferences';
import { onLeave } from '../state/session';
import { scopeWorker } from '../state/workers';

const POLL_MS = 100;

export const useListening = create<{ isOn: boolean; mode: ListenMode; squelchDbfs?: number; status?: ListenStatus }>(
  () => ({ isOn: false, mode: 'nfm' }),
);

let speaker: { context: AudioContext; request: ListenRequest } | undefined;

type Player = Remote<Pick<FileService, 'retuneListening' | 'listenStatus' | 'stopListening'>>;

function askPlayer<T>(ask: (player: Player) => Promise<T>): Promise<T> {
  const { source } = useApp.getState();
  return source?.kind === 'live' ? source.worker.call(ask) : scopeWorker.call(ask);
}

export async function stopListening(): Promise<void> {
  const stopped = speaker;
  speaker = undefined;
  useListening.setState({ isOn: false, status: undefined });
  if (stopped) await Promise.all([stopped.context.close(), askPlayer((player) => player.stopListening())]);
}

export async function startListening(request: ListenRequest, fromS: number): Promise<void> {
  const { source } = useApp.getState();
  void speaker?.context.close();
  const context = new AudioContext({ sampleRate: SOUND_RATE_HZ });
  speaker = { context, request };
  useListening.setState({ isOn: true, mode: request.mode });
  const { node, port } = await soundNode(context, 'speaker');
  if (speaker?.context !== context) return;
  const volume = context.createGain();
  node.connect(volume).connect(context.destination);
  if (source?.kind === 'live') await source.worker.call((live) => live.listen(request, transfer(port, [port])));
  else if (source?.kind === 'file')
    await scopeWorker.call((scope) => scope.play(source.ref, request, fromS, transfer(port, [port])));

  while (speaker?.context === context) {
    // Loudness goes about with the square.
    volume.gain.setTargetAtTime(usePreferences.getState().volume ** 2, context.currentTime, 0.02);
    const status = await askPlayer((player) => player.listenStatus());
    if (speaker?.context !== context) return;
    if (!status) return stopListening();
    useListening.setState({ status });
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

export function retuneListening(request: ListenRequest): void {
  if (!speaker || JSON.stringify(request) === JSON.stringify(speaker.request)) return;
  speaker.request = request;
  attempt(askPlayer((player) => player.retuneListening(request)));
}

/** Moves a file that is playing to another time. */
export function seek(timeS: number): void {
  if (speaker) attempt(startListening(speaker.request, timeS));
}

onLeave(stopListening);
