/** The channels of a wire's capture, each read by itself. */
import { logicToFloats, packedLogicToFloats } from '../../dsp/logic-samples';
import { ReusedBuffer } from '../../dsp/stage';
import type { ByteSource } from '../byte-source';
import { checkChannelCount, type Container, type Probe } from '../container';

/** One bit of each little-endian word of `unitBytes`. */
export function logicProbe(name: string, data: ByteSource, unitBytes: number, bit: number): Probe {
  return {
    name,
    async read(start, count, into = new ReusedBuffer()) {
      const bytes = await data.read(start * unitBytes, count * unitBytes, into.takeBytes(count * unitBytes));
      const samples = into.take(Math.floor(bytes.length / unitBytes));
      logicToFloats(bytes, unitBytes, bit, samples);
      return samples;
    },
  };
}

/** Eight samples a byte, the first in the least significant bit. */
export function packedLogicProbe(name: string, data: ByteSource): Probe {
  return {
    name,
    async read(start, count, into = new ReusedBuffer()) {
      const firstBit = start % 8;
      const byteCount = Math.ceil((firstBit + count) / 8);
      const bytes = await data.read(Math.floor(start / 8), byteCount, into.takeBytes(byteCount));
      const samples = into.take(Math.max(0, Math.min(count, 8 * bytes.length - firstBit)));
      packedLogicToFloats(bytes, firstBit, samples);
      return samples;
    },
  };
}

export function probeContainer(probes: readonly Probe[], facts: Omit<Container['facts'], 'channelCount'>): Container {
  const channelCount = probes.length;
  checkChannelCount(channelCount);
  return {
    facts: { ...facts, channelCount },
    probes,
    async read(start, count, into = new ReusedBuffer()) {
      const channels: Float32Array[] = [];
      for (const probe of probes) channels.push(await probe.read(start, count));
      const length = Math.min(...channels.map((channel) => channel.length));
      const samples = into.take(length * channelCount);
      channels.forEach((channel, lane) => {
        for (let at = 0; at < length; at++) samples[at * channelCount + lane] = channel[at];
      });
      return samples;
    },
  };
}

/** Of any container, with names that tell them apart. */
export function probesOf(container: Container): Probe[] {
  const { channelCount } = container.facts;
  const laneProbe = (_: unknown, lane: number): Probe => ({
    name: String(lane),
    async read(start, count, into) {
      const samples = await container.read(start, count, into);
      const length = samples.length / channelCount;
      if (channelCount > 1) for (let at = 0; at < length; at++) samples[at] = samples[at * channelCount + lane];
      return samples.subarray(0, length);
    },
  });
  const probes = container.probes ?? Array.from({ length: channelCount }, laneProbe);
  return probes.map((probe, index) =>
    probes.findIndex(({ name }) => name === probe.name) < index
      ? { ...probe, name: `${probe.name} (${index})` }
      : probe,
  );
}
