/** A system's demo, as the file that a recorder would have written. */
import { pcapOf } from '../sources/words/write-words';
import { encodeSamples, wavHeader } from '../sources/write-samples';
import { generate } from './generate';
import { loadSystem } from './systems';

const SEED = 1;

export async function demoOf(systemId: string): Promise<File> {
  const { system, code } = await loadSystem(systemId);
  if (system.words && code.words) {
    const events = code.words.modulate({ durationS: system.words.demoS, seed: SEED });
    return new File([...pcapOf(events)], `${system.name} demo.pcap`);
  }
  const mode = system.modes.find(({ scene }) => scene);
  if (!mode?.scene) throw new Error(`${system.name} has no demo.`);
  const { sampleRateHz, centerHz, durationS } = mode.scene;
  const channelCount = mode.input === 'iq' ? 2 : 1;
  const header = wavHeader({ sampleRateHz, centerHz, channelCount, sampleCount: Math.round(durationS * sampleRateHz) });
  const blocks = Array.from(generate(code, mode, mode.scene, SEED), ({ samples }) => encodeSamples(samples, 's16'));
  return new File([header, ...blocks], `${system.name} demo.wav`);
}
