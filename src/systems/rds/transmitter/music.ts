import { Random } from '../../../dsp/random';

const NOTE_S = 0.25;
const ATTACK_S = 0.005;
const NOTES_A_CHORD = 8;
const MIDDLE_C_HZ = 261.63;
/** In semitones from middle C: C, A minor, F and G. */
const CHORDS = [
  [0, 4, 7, 12, 16],
  [-3, 0, 4, 9, 12],
  [-3, 0, 5, 9, 12],
  [-1, 2, 7, 11, 14],
];
const BASS_NOTES = [-24, -27, -31, -29];
/** The harmonics of a plucked note, as shares of its peak. */
const HARMONICS = [0.6, 0.25, 0.15];

/** Endless broken chords over a bass, as sum and difference of left and right, interleaved. Peaks stay under 1. */
export function* music(sampleRateHz: number, seed: number): Generator<Float32Array, never> {
  const random = new Random(seed);
  const count = Math.round(NOTE_S * sampleRateHz);
  const envelope = Float32Array.from(
    { length: count },
    (_, n) => Math.min(1, n / sampleRateHz / ATTACK_S) * (1 - n / count) ** 2,
  );
  const play = (samples: Float32Array, semitones: number, level: number, pan: number): void => {
    HARMONICS.forEach((share, harmonic) => {
      const step = (2 * Math.PI * MIDDLE_C_HZ * 2 ** (semitones / 12) * (harmonic + 1)) / sampleRateHz;
      for (let n = 0; n < count; n++) {
        const value = level * share * envelope[n] * Math.sin(step * n);
        samples[2 * n] += value;
        samples[2 * n + 1] += pan * value;
      }
    });
  };
  for (let note = 0; ; note++) {
    const chord = Math.floor(note / NOTES_A_CHORD) % CHORDS.length;
    const samples = new Float32Array(2 * count);
    play(samples, CHORDS[chord][random.integer(0, CHORDS[chord].length)] + 12, 0.4, note % 2 ? 0.6 : -0.6);
    play(samples, BASS_NOTES[chord] + (note % 2) * 12, 0.35, 0);
    yield samples;
  }
}
