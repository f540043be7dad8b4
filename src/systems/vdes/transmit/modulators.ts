import { hexOfBits } from '../../../coding/bits';
import { dbToPower } from '../../../dsp/decibels';
import { Random } from '../../../dsp/random';
import { SLOTS_PER_SECOND } from '../../ais/air';
import { modulateIq as modulateAis } from '../../ais/transmit/modulators';
import type { Burst, TransmitRequest } from '../../system-code';
import { CRC_BITS, linkOf, RAMP_S } from '../link/links';
import { packetOf } from '../link/packet-code';
import { ASM_SCRIPT } from './asm-script';
import { SATELLITE, SATELLITE_SCRIPT } from './satellite-script';
import type { Script } from './script';
import { TERRESTRIAL_SCRIPT } from './terrestrial-script';
import { symbolsOfPacket, waveformOf } from './waveform';

/** Leaves room under full scale for the other channels. */
const AIS_GAIN = 0.4;
/** A high pass, which recurs: the Doppler shift is a sine with this peak and period. */
const DOPPLER_HZ = 3600;
const PASS_S = 600;
const FIRST_PASS_ANGLE = -0.7;

function* play(script: Script, { sampleRateHz, durationS, seed }: TransmitRequest): Generator<Burst> {
  const random = new Random(seed);
  const slotCount = Math.floor(durationS * SLOTS_PER_SECOND);
  for (let round = 0; round * script.slotCount < slotCount; round++) {
    for (const transmission of script.write(random, round).sort((a, b) => a.slot - b.slot)) {
      const { station, frequencyHz, fadeDb } = transmission;
      const link = linkOf(transmission.link);
      const slot = round * script.slotCount + transmission.slot;
      if (slot + link.slotCount > slotCount) continue;
      const syncS = slot / SLOTS_PER_SECOND + RAMP_S;
      const angle = FIRST_PASS_ANGLE + (2 * Math.PI * syncS) / PASS_S;
      const dopplerHz = station === SATELLITE ? -DOPPLER_HZ : 0;
      const packet = packetOf(link, transmission.payload);
      const pieces = waveformOf(link, symbolsOfPacket(link, packet), {
        sampleRateHz,
        syncS,
        amplitude: Math.sqrt(dbToPower(station.levelDb - (fadeDb ?? 0))),
        offsetHz: station.offsetHz + dopplerHz * Math.sin(angle),
        driftHzPerS: (dopplerHz * Math.cos(angle) * 2 * Math.PI) / PASS_S,
        phase: random.uniform(0, 2 * Math.PI),
      });
      let sent = fadeDb ? [] : [hexOfBits(packet, 0, packet.length - CRC_BITS)];
      for (const piece of pieces) {
        yield { ...piece, frequencyHz, sent };
        sent = [];
      }
    }
  }
}

function* neighbouringAis(request: TransmitRequest): Generator<Burst> {
  for (const burst of modulateAis(request))
    yield { ...burst, samples: burst.samples.map((value) => AIS_GAIN * value), sent: [] };
}

function* inOrderOfTime(...sources: Iterator<Burst, undefined>[]): Generator<Burst> {
  const next = sources.map((source) => source.next().value);
  for (;;) {
    const starts = next.map((burst) => burst?.startSample ?? Infinity);
    const index = starts.indexOf(Math.min(...starts));
    const burst = next[index];
    if (!burst) return;
    yield burst;
    next[index] = sources[index].next().value;
  }
}

export const MODULATORS = {
  vde: (request: TransmitRequest): Iterable<Burst> =>
    inOrderOfTime(play(TERRESTRIAL_SCRIPT, request), play(ASM_SCRIPT, request), neighbouringAis(request)),
  asm: (request: TransmitRequest): Iterable<Burst> => play(ASM_SCRIPT, request),
  sat: (request: TransmitRequest): Iterable<Burst> => play(SATELLITE_SCRIPT, request),
};
