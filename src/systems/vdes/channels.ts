import type { Frame } from '../../frame/frame';
import { ASM_CHANNELS, CAPTURE_HZ } from './air';
import type { Link } from './link/links';

const ROW_NAMES = { asm: 'ASM', terrestrial: 'VDE-TER', uplink: 'VDE-SAT', downlink: 'VDE-SAT' };

/** "ASM 1", or a VDE channel by its middle in MHz. */
export function channelOf({ frequencyHz }: Frame, link: Link): string {
  const name = ROW_NAMES[link.service];
  if (frequencyHz === undefined) return name;
  const known = ASM_CHANNELS.find((channel) => Math.abs(channel.frequencyHz - frequencyHz) <= CAPTURE_HZ);
  return known?.label ?? `${name} ${(frequencyHz / 1e6).toFixed(4)}`;
}
