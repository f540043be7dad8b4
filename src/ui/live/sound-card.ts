import { transfer } from 'comlink';
import { create } from 'zustand';
import workletUrl from '../../../workers/sound.worklet.ts?worker&url';
import { LiveFault, type LiveFaultKind } from '../../sources/live-fault';
import { AUTOMATIC, useApp, whileBusy, type LiveSource } from '../state/app';
import { dismissErrors, notify } from '../state/notices';
import { prefer, usePreferences, type SoundSettings } from '../state/preferences';
import { mayLeave } from '../state/session';
import { newLiveWorker } from '../state/workers';
import { goLive, liveSource, useLive } from './live';
import { attemptLive } from './remedies';

/** What the browser really granted. */
export interface Granted {
  label: string;
  deviceId: string;
  /** The device's own rate, where the browser tells it. If it is below the context's, the rest of the band is empty. */
  deviceRateHz: number | undefined;
  channelCount: number | undefined;
}

export const useSoundCard = create<{ granted?: Granted; devices: MediaDeviceInfo[]; isLost: boolean }>(() => ({
  devices: [],
  isLost: false,
}));

const FAULTS: Record<string, LiveFaultKind | undefined> = {
  NotAllowedError: 'microphone-refused',
  SecurityError: 'microphone-refused',
  NotFoundError: 'no-microphone',
  OverconstrainedError: 'no-microphone',
};

/** Firefox leaves a context suspended, with no error, on a machine that has no sound output. */
const START_MS = 4000;
const NEVER_STARTED =
  'No samples come: the browser has not started its audio. It needs a sound output as well as the input, and must be allowed to play sound on this page.';

let closeInput: (() => void) | undefined;

/** One end of the worklet, and the port by which a worker talks to it. */
export async function soundNode(
  context: AudioContext,
  name: 'microphone' | 'speaker',
): Promise<{ node: AudioWorkletNode; port: MessagePort }> {
  await context.audioWorklet.addModule(workletUrl);
  const shape = name === 'speaker' ? { numberOfInputs: 0, outputChannelCount: [2] } : {};
  const node = new AudioWorkletNode(context, name, shape);
  const { port1, port2 } = new MessageChannel();
  node.port.postMessage(port1, [port1]);
  return { node, port: port2 };
}

async function askForStream({ deviceId, sampleRateHz }: SoundSettings, insists: boolean): Promise<MediaStream> {
  if (!isSecureContext) throw new LiveFault('insecure-origin');
  // Each of these would mangle a modem's signal.
  const untouched = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
  const audio = {
    ...untouched,
    channelCount: 2,
    sampleRate: sampleRateHz || undefined,
    deviceId: deviceId ? { exact: deviceId } : undefined,
  };
  try {
    return await navigator.mediaDevices.getUserMedia({ audio });
  } catch (error) {
    const kind = FAULTS[(error as Error).name] ?? 'microphone-busy';
    if (kind !== 'no-microphone' || !deviceId || insists) throw new LiveFault(kind);
    return askForStream({ deviceId: '', sampleRateHz, input: 'left' }, true);
  }
}

async function listDevices(): Promise<void> {
  useSoundCard.setState({
    devices: (await navigator.mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'audioinput'),
  });
}

/** Opens the input and feeds it to the worker, in place of any that was open. */
async function connect({ worker }: LiveSource, settings: SoundSettings, insists: boolean): Promise<() => void> {
  const stream = await askForStream(settings, insists);
  const [track] = stream.getAudioTracks();
  const { sampleRate: deviceRateHz, channelCount, deviceId = '' } = track.getSettings();
  let context: AudioContext | undefined;
  const close = (): void => {
    track.stop();
    if (context?.state !== 'closed') void context?.close();
  };
  try {
    context = new AudioContext({ sampleRate: settings.sampleRateHz || deviceRateHz });
    const { node, port } = await soundNode(context, 'microphone');
    // The node's output is silence; a node that leads nowhere may not be run.
    context.createMediaStreamSource(stream).connect(node).connect(context.destination);
    const request = liveSource()?.worker === worker ? useApp.getState().request : AUTOMATIC;
    const { sampleRate } = context;
    await worker.call((live) => live.startSound(transfer(port, [port]), sampleRate, settings.input, request));
  } catch (error) {
    close();
    throw (error as Error).name === 'NotSupportedError' ? new LiveFault('microphone-busy') : error;
  }
  setTimeout(() => context.state === 'suspended' && notify('error', NEVER_STARTED), START_MS);
  track.onended = () => {
    useSoundCard.setState({ isLost: true });
    attemptLive(Promise.reject(new LiveFault('microphone-lost')));
  };
  navigator.mediaDevices.ondevicechange = () => {
    attemptLive(listDevices());
    if (useSoundCard.getState().isLost) reconnect(usePreferences.getState().sound).catch(() => undefined);
  };
  useSoundCard.setState({ isLost: false, granted: { label: track.label, deviceId, deviceRateHz, channelCount } });
  await listDevices();
  return close;
}

async function reconnect(settings: SoundSettings): Promise<void> {
  const source = liveSource();
  if (source?.device === 'sound' && useLive.getState().isRunning) {
    const close = await connect(source, settings, true);
    closeInput?.();
    closeInput = close;
    dismissErrors();
  }
  prefer({ sound: settings });
}

async function open(): Promise<void> {
  if (!mayLeave()) return;
  const source: LiveSource = { kind: 'live', device: 'sound', worker: newLiveWorker() };
  try {
    const close = await whileBusy(
      'Waiting for the sound input',
      connect(source, usePreferences.getState().sound, false),
    );
    await goLive(source, 'Sound card', () => closeInput?.());
    closeInput = close;
  } catch (error) {
    source.worker.stop();
    throw error;
  }
}

export function startSoundCard(): void {
  dismissErrors();
  attemptLive(open());
}

export function changeSoundCard(changes: Partial<SoundSettings>): void {
  attemptLive(reconnect({ ...usePreferences.getState().sound, ...changes }));
}
