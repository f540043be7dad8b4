import { findOnPath } from '../../scripts/find-on-path';

export const PORT = Number(process.env.E2E_PORT ?? 4951);
/** Under a sub-path, as on a static host. */
export const BASE_PATH = '/tools/radio/';
export const BASE_URL = `http://localhost:${PORT}${BASE_PATH}`;

/** Each new window would otherwise load two pages of Chromium's own, which cost more than most tests do. */
export const CHROMIUM_ARGS = [
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess',
];

export function findChromium(): string {
  const found =
    process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome', 'chrome'].map(findOnPath).find(Boolean);
  if (!found) throw new Error('No Chromium is on PATH: install it, or set CHROMIUM to its path.');
  return found;
}
