/** The app may load only its own files, and street tiles, which it asks for only if the user turns them on. */
export const CONTENT_POLICY: string = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // The dialog library locks scrolling with a style element.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: https://tile.openstreetmap.org",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
