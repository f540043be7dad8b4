/** Which of a sound card's two channels is the signal. */
export type SoundInput = 'left' | 'right' | 'iq';

/** The result has a buffer of its own. */
export function pickSound(stereo: Float32Array, input: SoundInput): Float32Array {
  if (input === 'iq') return stereo;
  const side = input === 'left' ? 0 : 1;
  const mono = new Float32Array(stereo.length / 2);
  for (let n = 0; n < mono.length; n++) mono[n] = stereo[2 * n + side];
  return mono;
}
