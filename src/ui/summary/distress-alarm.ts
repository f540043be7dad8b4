/** Announces a distress frame as it arrives, and sounds for it if the user wants that. */
import { selectFrame, statusOf, useApp } from '../state/app';
import { notify } from '../state/notices';
import { usePreferences } from '../state/preferences';

/** The two tones of the radiotelephone alarm (ITU-R M.219), a quarter of a second each. */
const TONES_HZ = [2200, 1300, 2200, 1300, 2200, 1300];
const TONE_S = 0.25;
/** The five calls of one attempt are one alarm. */
const REST_MS = 10_000;
let lastAlarmMs = -Infinity;

function sound(): void {
  const context = new AudioContext();
  const oscillator = context.createOscillator();
  TONES_HZ.forEach((hz, index) => oscillator.frequency.setValueAtTime(hz, context.currentTime + index * TONE_S));
  oscillator.connect(new GainNode(context, { gain: 0.15 })).connect(context.destination);
  oscillator.onended = () => void context.close();
  oscillator.start();
  oscillator.stop(context.currentTime + TONES_HZ.length * TONE_S);
}

export function watchForDistress(): void {
  useApp.subscribe((state, before) => {
    const id = statusOf(state)?.lastAlertId;
    if (
      id === undefined ||
      id === statusOf(before)?.lastAlertId ||
      state.source?.kind === 'stored' ||
      performance.now() - lastAlarmMs < REST_MS
    )
      return;
    lastAlarmMs = performance.now();
    if (usePreferences.getState().distressSound) sound();
    if (state.source?.kind !== 'live') return;
    notify('error', 'Distress traffic was received. Baudscope is not a safety-of-life device.', {
      label: 'Show it',
      run: () => selectFrame(id),
    });
  });
}
