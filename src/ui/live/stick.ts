import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import { create } from 'zustand';
import { centerFor, isWellPlaced } from '../../engine/live/tuning';
import type { ScannedStation } from '../../engine/live/band-scan';
import { LiveFault } from '../../sources/live-fault';
import {
  identityOf,
  isStick,
  settingsFault,
  USB_FILTERS,
  type StickIdentity,
  type StickSettings,
} from '../../sources/rtl-sdr/settings';
import { AUTOMATIC, useApp, whileBusy } from '../state/app';
import { dismissErrors } from '../state/notices';
import { prefer, usePreferences } from '../state/preferences';
import { mayLeave } from '../state/session';
import { newLiveWorker } from '../state/workers';
import { goLive, liveSource, stopLive } from './live';
import { attemptLive } from './remedies';

export const useStick = create<{ identity?: StickIdentity; biasTee: boolean; stations?: ScannedStation[] }>(() => ({
  biasTee: false,
}));

const usb = (): USB | undefined => (navigator as Partial<Navigator>).usb;
const allowedStick = async (): Promise<USBDevice | undefined> => (await usb()?.getDevices())?.find(isStick);

/** The name of a stick that was allowed before and is plugged in, which needs no chooser. */
export function useAllowedStick(): string | undefined {
  const queryFn = (): Promise<string> =>
    allowedStick().then((stick) => (stick ? (stick.productName ?? 'A stick') : ''));
  const { data, refetch } = useQuery({ queryKey: ['allowed-stick'], queryFn });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['connect', 'disconnect'])
      usb()?.addEventListener(type, () => void refetch(), { signal: listening.signal });
    return () => listening.abort();
  }, [refetch]);
  return data || undefined;
}

async function chooseStick(alwaysAsks: boolean): Promise<USBDevice> {
  if (!isSecureContext) throw new LiveFault('insecure-origin');
  if (!usb()) throw new LiveFault('no-webusb');
  const allowed = alwaysAsks ? undefined : await allowedStick();
  return (
    allowed ??
    navigator.usb.requestDevice({ filters: USB_FILTERS }).catch((error: Error) => {
      throw error.name === 'NotFoundError' ? new LiveFault('chooser-cancelled') : error;
    })
  );
}

function settingsNow(): StickSettings {
  return { ...usePreferences.getState().stick, biasTee: useStick.getState().biasTee };
}

async function open(alwaysAsks: boolean): Promise<void> {
  const identity = identityOf(await chooseStick(alwaysAsks));
  if (!mayLeave()) return;
  // This page may itself be what holds the stick.
  if (liveSource()?.device === 'stick') await stopLive();
  useStick.setState({ identity, biasTee: false });
  // What was remembered may be out of this stick's reach.
  if (settingsFault(settingsNow(), identity)) prefer({ stick: usePreferences.getInitialState().stick });
  const worker = newLiveWorker();
  try {
    await whileBusy(
      'Starting the stick',
      worker.call((live) => live.startStick(identity, settingsNow(), AUTOMATIC)),
    );
  } catch (error) {
    worker.stop();
    throw error;
  }
  await goLive({ kind: 'live', device: 'stick', worker }, identity.productName ?? 'RTL-SDR');
}

export function startStick(alwaysAsks = false): void {
  dismissErrors();
  attemptLive(open(alwaysAsks));
}

/** False, after saying why, if the stick cannot be set so. */
export function changeStick(changes: Partial<StickSettings>): boolean {
  const settings = { ...settingsNow(), ...changes };
  const fault = settingsFault(settings, useStick.getState().identity ?? { productName: null });
  if (fault) {
    attemptLive(Promise.reject(new LiveFault('bad-setting', fault)));
    return false;
  }
  const { biasTee, ...stick } = settings;
  dismissErrors();
  useStick.setState({ biasTee });
  prefer({ stick });
  attemptLive(liveSource()?.worker.call((live) => live.setStick(settings)) ?? Promise.resolve());
  return true;
}

/** Puts the tuning mark on a frequency. The stick itself moves only if that is out of its band, or on its DC spike. */
export function tuneStick(dialHz: number, sampleRateHz: number = settingsNow().sampleRateHz): void {
  const { centerHz } = settingsNow();
  const staysPut = isWellPlaced(dialHz, centerHz, sampleRateHz);
  if (changeStick({ sampleRateHz, centerHz: staysPut ? centerHz : centerFor(dialHz, sampleRateHz) }))
    useApp.setState({ dialHz });
}

export function shiftStick(shiftHz: number): void {
  if (changeStick({ centerHz: settingsNow().centerHz + shiftHz }))
    useApp.setState(({ dialHz }) => ({ dialHz: dialHz && dialHz + shiftHz }));
}

export function scanBand(): void {
  useStick.setState({ stations: undefined });
  const scanning = liveSource()?.worker.call(async (live) => {
    const stations = await live.scan(settingsNow());
    await Promise.all([live.setStick(settingsNow()), live.setRequest(useApp.getState().request)]);
    useStick.setState({ stations });
  });
  if (scanning) attemptLive(scanning);
}
