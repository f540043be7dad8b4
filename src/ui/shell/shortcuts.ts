/** The keys that work anywhere, and the list of all keys and gestures that the help shows. */
import { FILTER_ID } from '../frames/FilterBox';
import { showDialog, useApp } from '../state/app';

/** For the keys 1 to 5. */
const PANES = ['.spectrum, .wire, .line-map', '.frames', '.fields', '.signal', '.summary'];

export const CONTROLS: Readonly<Record<string, readonly (readonly [control: string, effect: string])[]>> = {
  'Outside a text box': [
    ['1 2 3 4 5', 'Go to the spectrum, the frames, the fields, the waveform, the summary'],
    ['/', 'Go to the filter'],
    ['S', 'Share'],
    ['Ctrl+V', 'Paste a log or a link'],
    ['Esc', 'Close a dialog or a menu; shrink an enlarged pane'],
    ['?', 'This help'],
  ],
  'In lists': [
    ['↑ ↓ Home End', 'Choose a frame or a field; Page Up and Page Down too, among frames'],
    ['← →', 'Close or open a field; on a channel’s flag, move the channel'],
    ['Enter', 'In a summary, choose the row’s frame; in the filter, go to the first match'],
    ['↑ ↓ Tab', 'In the filter, pick a completion and take it; Esc clears the filter'],
  ],
  'On a plot': [
    ['Drag, arrow keys', 'Pan'],
    ['+ −, wheel, pinch', 'Zoom; on the waterfall and the line map, Shift turns the wheel to the other axis'],
    ['Double click, 0', 'Show all of it'],
    ['Click, Enter', 'Choose what is there (for Enter, in the middle); elsewhere on the spectrum, tune'],
    ['Shift+drag, Shift+Enter', 'On the waterfall, box a signal (or all in view) to inspect, measure or save it'],
  ],
};

function focusPane(selector: string): void {
  const pane = document.querySelector<HTMLElement>(`.pane:is(${selector})`);
  (
    pane?.querySelector<HTMLElement>(
      ':scope > :not(.pane-head) [tabindex="0"], :scope > [tabindex="0"]:not(.failure)',
    ) ?? pane
  )?.focus();
}

export function onShortcut(event: KeyboardEvent): void {
  const { target, key, ctrlKey, metaKey, altKey } = event;
  if (target instanceof Element && target.closest('input, textarea, select, [role=dialog], [role=menu]')) return;
  if (key === '/') document.getElementById(FILTER_ID)?.focus();
  else if (key === '?') showDialog('about');
  else if (ctrlKey || metaKey || altKey) return;
  else if (key.toLowerCase() === 's' && useApp.getState().source) showDialog('share');
  else if (/^[1-5]$/.test(key)) focusPane(PANES[Number(key) - 1]);
  else return;
  event.preventDefault();
}
