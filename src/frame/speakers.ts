/** Which loudspeaker each channel of a sound file is for. */

/** By bit of WAVEFORMATEXTENSIBLE's channel mask. Lb and Rb stand behind, Ls and Rs at the sides. */
const MASK_SPEAKERS = 'L R C LFE Lb Rb Lc Rc S Ls Rs Tc Tfl Tfc Tfr Tbl Tbc Tbr'.split(' ');

/** By channel count less one (RFC 9639 §9.1.3; Vorbis I §4.3.9). */
const CODEC_ORDERS = {
  FLAC: [
    'M',
    'L R',
    'L R C',
    'L R Ls Rs',
    'L R C Ls Rs',
    'L R C LFE Ls Rs',
    'L R C LFE S Ls Rs',
    'L R C LFE Lb Rb Ls Rs',
  ],
  'Ogg Vorbis': [
    'M',
    'L R',
    'L C R',
    'L R Ls Rs',
    'L C R Ls Rs',
    'L C R Ls Rs LFE',
    'L C R Ls Rs S LFE',
    'L C R Ls Rs Lb Rb LFE',
  ],
};

/** The name of a channel that is for no loudspeaker. */
export const UNUSED = '-';

/** Undefined for a mask that names nothing. A lone surround pair is Ls and Rs, wherever the mask stands it. */
export function speakersOfMask(mask: number, channelCount: number): string[] | undefined {
  const named = MASK_SPEAKERS.filter((_, bit) => (mask >> bit) & 1).slice(0, channelCount);
  if (named.length === 0) return undefined;
  if (named.length === 1 && named[0] === 'C') named[0] = 'M';
  const hasSides = named.includes('Ls') || named.includes('Rs');
  return Array.from({ length: channelCount }, (_, channel) => {
    const name = named.at(channel) ?? UNUSED;
    return hasSides ? name : name.replace(/^([LR])b$/, '$1s');
  });
}

/** 0, which names nothing, unless all are loudspeakers and stand in the mask's own order. */
export function maskOfSpeakers(names: readonly string[]): number {
  const bits = names.map((name) => MASK_SPEAKERS.indexOf(name === 'M' ? 'C' : name));
  const isInOrder = bits.every((bit, channel) => bit > (bits[channel - 1] ?? -1));
  return isInOrder ? bits.reduce((mask, bit) => mask | (1 << bit), 0) : 0;
}

/** @param head The start of the file. A FLAC file in another order gives a mask among its comments (RFC 9639 §8.6.2). */
export function speakersOfCodec(codec: string, channelCount: number, head?: Uint8Array): string[] | undefined {
  if (codec !== 'FLAC' && codec !== 'Ogg Vorbis') return undefined;
  const text = codec === 'FLAC' ? new TextDecoder('latin1').decode(head) : '';
  const found = /WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x/i.exec(text);
  if (!found) return CODEC_ORDERS[codec].at(channelCount - 1)?.split(' ');
  // Nothing ends a comment but its length, which stands in the four bytes before it.
  const end = found.index + text.charCodeAt(found.index - 4);
  return speakersOfMask(parseInt(text.slice(found.index + found[0].length, end), 16), channelCount);
}
