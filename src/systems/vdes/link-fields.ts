/** What a frame's tags say of its burst, as fields. */
import { field, group, NO_BITS, type Field, type FieldInfo, type FieldValue } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { defineField } from '../../frame/layout';
import { channelOf } from './channels';
import { isDecoded, symbolRateOf, type Link, type Service } from './link/links';
import { clauseOf } from './messages/rows';

export const SERVICE_NAMES: Readonly<Record<Service, string>> = {
  asm: 'ASM',
  terrestrial: 'VDE-TER',
  uplink: 'VDE-SAT uplink',
  downlink: 'VDE-SAT downlink',
};

const TABLES = 'Tables 7 to 11';
function info(part: string, key: string, label: string, meaning: string, unit?: string): FieldInfo {
  return defineField(clauseOf(part), [key, 0, label, meaning, { unit }]);
}

const BURST = info('Annex 2 § 1.2.3', '', 'Burst', 'How the packet was sent, and how well it was heard.');
const LINK = info(
  'Annex 2 § 1.2.3.4',
  'linkId',
  'Link ID',
  'Sets the rate, modulation and code. A satellite sends none; its syncwords tell.',
);
const PARTIAL = info(TABLES, 'partial', 'Partial', 'The burst is identified and measured, but not decoded.');
const OF_LINK: readonly (readonly [FieldInfo, (link: Link, frame: Frame) => FieldValue])[] = [
  [
    info(TABLES, 'service', 'Service', 'The part of VDES that the link belongs to.'),
    (link) => SERVICE_NAMES[link.service],
  ],
  [
    info('Annex 1 § 2.3', 'channel', 'Channel', 'Its name, or its middle in MHz.'),
    (link, frame) => channelOf(frame, link),
  ],
  [info(TABLES, 'modulation', 'Modulation', 'Of the data.'), (link) => link.modulation],
  [info(TABLES, 'symbolRate', 'Symbol rate', 'Before any spreading.', 'Bd'), symbolRateOf],
  [
    info(TABLES, 'codeRate', 'Code rate', 'The share of the channel bits that is the packet’s.'),
    (link) => link.codeRate || null,
  ],
  [info(TABLES, 'slotCount', 'Slots', 'The length of the burst.'), (link) => link.slotCount],
];
/** Each has the key of its tag. */
const OF_TAGS = [
  info('Annex 2 § 1.2.9', 'evm', 'EVM', 'The RMS error vector, noise included.', '%'),
  info('Annex 2 § 1.2.9', 'peakEvm', 'Peak EVM', 'The largest error vector of any symbol.', '%'),
  info(
    'Annex 2 § 1.2.4',
    'bitErrors',
    'Bit errors',
    'The channel bits that were heard wrong, and that the code put right.',
  ),
  info('Annex 5 § 2.5.2', 'goldCode', 'Spreading code', '0 for SS0 and 1 for SS1.'),
  info('Annex 5', 'drift', 'Doppler drift', 'How fast the carrier moved during the burst.', 'Hz/s'),
];

export function describeLink(link: Link): string {
  const { service, modulation, codeRate } = link;
  return [
    SERVICE_NAMES[service],
    modulation !== 'unknown' && modulation,
    codeRate === '1' ? 'uncoded' : codeRate && `rate ${codeRate}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function whyPartial(link: Link): string {
  if (link.modulation === 'CPM')
    return 'Its spreading tables are not known here. The link is inferred from the burst’s length, envelope and width.';
  if (link.modulation === 'unknown') return 'The standard gives this link no waveform.';
  return link.codeRate === ''
    ? 'The link is reserved for ranging, and carries no defined data.'
    : 'The labels of the 8PSK points are not known here.';
}

export function burstFields(frame: Frame, link: Link): Field {
  const fields = [
    field(LINK, link.id, NO_BITS, { text: describeLink(link) }),
    ...OF_LINK.map(([one, valueOf]) => field(one, valueOf(link, frame), NO_BITS)),
    ...OF_TAGS.flatMap((one) => (frame.tags?.[one.key] === undefined ? [] : field(one, frame.tags[one.key], NO_BITS))),
  ];
  if (!isDecoded(link)) fields.push(field(PARTIAL, true, NO_BITS, { warning: whyPartial(link) }));
  return group('section', BURST, fields, { text: `Link ${link.id}` });
}
