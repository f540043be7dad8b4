/** What a capture of a video interface holds, whatever its container. */
export interface WordEvent {
  kind: 'raster';
  /** Ten bits each, and only lent for the call. */
  words: Uint16Array;
}
