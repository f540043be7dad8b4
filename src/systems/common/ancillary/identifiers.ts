/** What a packet's DID and SDID say that it is. */
import { COUNT_AT, DID_AT, SECOND_AT } from './packet';

/** By group, from 1 to 8 (ITU-R BT.1365-2). */
export const AUDIO_DATA_DIDS: readonly number[] = [0xe7, 0xe6, 0xe5, 0xe4, 0xa7, 0xa6, 0xa5, 0xa4];
export const AUDIO_CONTROL_DIDS: readonly number[] = [0xe3, 0xe2, 0xe1, 0xe0, 0xa3, 0xa2, 0xa1, 0xa0];
export const AUDIO_DATA_USER_WORDS = 24;

/** From 1; 0 if the DID is of no audio data packet. */
export function audioGroupOf(did: number): number {
  return AUDIO_DATA_DIDS.indexOf(did & 0xff) + 1;
}

export function controlGroupOf(did: number): number {
  return AUDIO_CONTROL_DIDS.indexOf(did & 0xff) + 1;
}

/** Such packets have a block number where others have an SDID. */
export function isNumbered(did: number): boolean {
  return (did & 0x80) !== 0;
}

/** The DID and SDID as one number; the SDID of a numbered packet is 0. */
export function identifierOf(words: Uint16Array): number {
  return ((words[DID_AT] & 0xff) << 8) | (isNumbered(words[DID_AT]) ? 0 : words[SECOND_AT] & 0xff);
}

export const INTER_STATION = { system: 'inter-station', itu: 0x4301, arib: 0x5ffe, userWords: 255 } as const;

/** ARIB's identifier lies in a range that anyone may use, so the length must fit too. */
export function isInterStation(words: Uint16Array): boolean {
  const identifier = identifierOf(words);
  const isNamed = identifier === INTER_STATION.itu || identifier === INTER_STATION.arib;
  return isNamed && (words[COUNT_AT] & 0xff) === INTER_STATION.userWords;
}

const each = (identifiers: readonly number[], name: (index: number) => string): [number, string][] =>
  identifiers.map((identifier, index) => [identifier, name(index)]);
const numbered = (dids: readonly number[]): number[] => dids.map((did) => did << 8);

/** As the SMPTE's register and ARIB assign them. */
const NAMES = new Map<number, string>([
  ...each(numbered(AUDIO_DATA_DIDS), (index) => `Audio group ${index + 1}`),
  ...each(numbered(AUDIO_CONTROL_DIDS), () => 'Audio control'),
  ...each(numbered([0xf8, 0xf9, 0xfa, 0xfb, 0xfc, 0xfd, 0xfe, 0xff]), () => 'SD audio'),
  ...each(numbered([0xec, 0xed, 0xee, 0xef]), () => 'SD audio control'),
  ...each([INTER_STATION.itu, INTER_STATION.arib], () => 'Inter-station control'),
  ...each([0x4404, 0x4414], () => 'KLV metadata'),
  ...each([0x4501, 0x4502, 0x4503, 0x4504, 0x4505, 0x4506, 0x4507, 0x4508, 0x4509], () => 'Audio metadata'),
  ...each([0x5fdc, 0x5fdd, 0x5fde, 0x5fdf], () => 'ARIB captions'),
  ...each([0x6060, 0x6061], () => 'Time code'),
  [0x4101, 'Payload identifier'],
  [0x4105, 'Active format description'],
  [0x4106, 'Pan and scan'],
  [0x4107, 'SCTE 104 message'],
  [0x4108, 'DVB and SCTE VBI data'],
  [0x410c, 'HDR metadata'],
  [0x4302, 'OP-47 subtitles'],
  [0x4303, 'OP-47 multipacket'],
  [0x4305, 'Camera metadata'],
  [0x5001, 'Wide-screen signalling'],
  [0x5101, 'Film codes'],
  [0x6101, 'CEA-708 captions'],
  [0x6102, 'CEA-608 captions'],
  [0x6201, 'Programme description'],
  [0x6202, 'Data broadcast'],
  [0x6203, 'VBI data'],
  [0x8000, 'Marked for deletion'],
  [0xf000, 'Camera position'],
  [0xf400, 'Error detection and handling'],
]);

export const UNKNOWN_CONTENT = 'Unknown data';

export function contentOf(identifier: number): string {
  return NAMES.get(identifier) ?? UNKNOWN_CONTENT;
}
