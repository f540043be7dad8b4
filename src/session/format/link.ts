/** A session in the fragment of a URL, which a browser never sends to the server. */
import type { Settings } from '../../engine/systems';
import { InputError } from '../../sources/input-error';
import { SYSTEMS } from '../../systems/registry';
import type { Session } from '../session';
import { decodeSession, encodeSession } from './codec';
import { FINE_STEPS, LINK_STEPS, type Steps } from './frames';
import type { PlotDetail } from './plots';
import { LINK_BUDGET, LINK_MARK } from './signature';

const DETAILS: readonly PlotDetail[] = [
  { binCount: 256, rowCount: 32, levelStep: 3, symbolCount: 800, samplesPerSymbol: 4, waveformSteps: 24 },
  { binCount: 192, rowCount: 24, levelStep: 4, symbolCount: 640, samplesPerSymbol: 4, waveformSteps: 16 },
  { binCount: 128, rowCount: 16, levelStep: 4, symbolCount: 320, samplesPerSymbol: 4, waveformSteps: 16 },
  { binCount: 128, rowCount: 6, levelStep: 4, symbolCount: 160, samplesPerSymbol: 4, waveformSteps: 12 },
  { binCount: 128, rowCount: 1, levelStep: 2, symbolCount: 80, samplesPerSymbol: 3, waveformSteps: 10 },
];

/** From the best down. Only plots and measurements get coarser to fit; frames are never left out. */
const TRIES: readonly (readonly [Steps, PlotDetail])[] = [
  ...DETAILS.slice(0, 3).map((detail) => [FINE_STEPS, detail] as const),
  ...DETAILS.slice(1).map((detail) => [LINK_STEPS, detail] as const),
];

function base64Url(bytes: Uint8Array): string {
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(text).replace(/\+/g, '-').replace(/\//g, '_').replace(/=+$/, '');
}

/** Tables that the user loaded are far too long for a link. */
export function withoutLoadedFiles(settings: Settings): Settings {
  const fileKeys = SYSTEMS.flatMap(({ id, options }) =>
    options.filter(({ kind }) => kind === 'file').map(({ key }) => `${id}.${key}`),
  );
  return Object.fromEntries(Object.entries(settings).filter(([key, value]) => value === '' || !fileKeys.includes(key)));
}

export function linkOf(whole: Session, baseUrl: string): string {
  const session = { ...whole, settings: withoutLoadedFiles(whole.settings) };
  const attempt = ([steps, detail]: readonly [Steps, PlotDetail]): string =>
    `${baseUrl.replace(/#.*/, '')}${LINK_MARK}${base64Url(encodeSession(session, steps, detail))}`;
  const smallest = attempt(TRIES[TRIES.length - 1]);
  // Where it cannot fit in any case, there is nothing to gain from poor plots.
  if (smallest.length > LINK_BUDGET) return attempt(TRIES[1]);
  for (const option of TRIES.slice(0, -1)) {
    const link = attempt(option);
    if (link.length <= LINK_BUDGET) return link;
  }
  return smallest;
}

/** Line breaks from an e-mail, and a full stop or bracket caught at the end, do no harm. */
export function sessionOfLink(link: string): Session {
  const text = link
    .slice(link.indexOf(LINK_MARK) + LINK_MARK.length)
    .replace(/\s|%20|%0[AD]/gi, '')
    .replace(/(?:[.,;:!?)\]>"'=…]|%[0-9A-F]{2})+$/i, '');
  if (/[^\w-]/.test(text))
    throw new InputError('The link has been altered: it has characters that no link of ours has.');
  const whole = text.slice(0, text.length - (text.length % 4 === 1 ? 1 : 0));
  return decodeSession(
    Uint8Array.from(atob(whole.replace(/-/g, '+').replace(/_/g, '/')), (one) => one.charCodeAt(0)),
    'link',
  );
}
