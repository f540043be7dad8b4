/** Every colour, once: canvases read them here, and style sheets as variables of the same names. */
import { useMedia } from '../controls/use-media';
import { usePreferences } from '../state/preferences';

const DARK = {
  page: '#0b0f14',
  surface: '#11171f',
  raised: '#1a222d',
  line: '#283241',
  grid: '#1d2530',
  text: '#dde4ee',
  muted: '#96a3b5',
  accent: '#4cc9e0',
  onAccent: '#06232a',
  selected: '#15323e',
  lit: '#ffb454',
  litArea: '#43341c',
  good: '#66d19e',
  warning: '#e8c35a',
  alert: '#ff8585',
  alertArea: '#3f1a1f',
  sea: '#0e1822',
  land: '#222c36',
};
export type Palette = typeof DARK & { isDark: boolean };

const LIGHT: typeof DARK = {
  page: '#e9edf2',
  surface: '#ffffff',
  raised: '#f3f5f8',
  line: '#d2d9e2',
  grid: '#e9edf2',
  text: '#18212d',
  muted: '#525f70',
  accent: '#076a84',
  onAccent: '#ffffff',
  selected: '#d9eef5',
  lit: '#9a4a00',
  litArea: '#ffe9c7',
  good: '#146c43',
  warning: '#7d5a00',
  alert: '#b3212c',
  alertArea: '#fde3e4',
  sea: '#e4f0f7',
  land: '#f4f0e4',
};

const PALETTES = { dark: { ...DARK, isDark: true }, light: { ...LIGHT, isDark: false } };

export function usePalette(): Palette {
  const theme = usePreferences((state) => state.theme);
  const prefersLight = useMedia('(prefers-color-scheme: light)');
  return PALETTES[theme === 'system' ? (prefersLight ? 'light' : 'dark') : theme];
}

export function applyPalette({ isDark, ...colours }: Palette): void {
  const { style } = document.documentElement;
  style.colorScheme = isDark ? 'dark' : 'light';
  for (const [name, colour] of Object.entries(colours))
    style.setProperty(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, colour);
}
