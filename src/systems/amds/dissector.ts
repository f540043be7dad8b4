import { readUnsigned } from '../../coding/bits';
import { field, NO_BITS, valuesOf, type Dissection, type Field, type FieldValues } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { defineField, readField, readLayout } from '../../frame/layout';
import type { Dissector } from '../system-code';
import { readFrequencies } from './frequencies';
import { BLOCK_BITS, CHECK_BITS, hasBlock, rawOf, TYPE_BITS, WORD_BITS } from './group';
import { GROUPS, UNASSIGNED } from './layouts';
import { Station, type Texts } from './station';

const CLAUSE = 'ITU-R BS.706-2 Annex 4';
const names = (type: number): string => (GROUPS.at(type) ?? UNASSIGNED).name;
const TYPE = defineField(`${CLAUSE} §3`, ['group', TYPE_BITS, 'Group type', 'Both blocks begin with it.', { names }]);
const CHECK = defineField(`${CLAUSE} §1.3`, [
  '',
  CHECK_BITS,
  'Check word',
  'With the block’s offset word added.',
  { as: 'hex' },
]);
const WORD = defineField(`${CLAUSE} §1.1`, ['', WORD_BITS, 'Information word', 'As received.', { as: 'hex' }]);
const TEXTS = [
  defineField(`${CLAUSE} §4.1`, ['ps', 0, 'Programme service name', 'The station’s name, for display.']),
  defineField(`${CLAUSE} §4.2`, ['radiotext', 0, 'Radiotext', 'The text that this group completes.']),
  defineField(`${CLAUSE} §4.9.1`, ['ptyName', 0, 'Programme type name', 'The kind of programme, in words.']),
];
const FREQUENCIES_TYPE = 2;
const MOST_CHANNELS = 256;

export interface Carried extends Texts {
  /** The station on this channel, for groups that do not name it. */
  pi?: string;
}

function readGroup(frame: Frame): Field[] {
  const { bits } = frame;
  const blocks = [0, 1].filter((block) => hasBlock(frame, block));
  if (frame.check === 'failed' || blocks.length === 0)
    return blocks.map((block) => readField(bits, block * BLOCK_BITS, WORD));
  const typeField = readField(bits, blocks[0] * BLOCK_BITS, TYPE);
  const { first, second, usages } = GROUPS.at(typeField.value as number) ?? UNASSIGNED;
  const usage = usages?.layouts.at(readUnsigned(bits, BLOCK_BITS + TYPE_BITS + usages.start, 4));
  const layouts = [first, usage ?? second];
  const fields = blocks.flatMap((block) => [
    ...readLayout(bits, block * BLOCK_BITS + TYPE_BITS, layouts[block]),
    readField(bits, block * BLOCK_BITS + WORD_BITS, CHECK),
  ]);
  if (typeField.value !== FREQUENCIES_TYPE) return [typeField, ...fields];
  const spans = blocks.map((block) => ({
    start: block * BLOCK_BITS + TYPE_BITS + layouts[block].width,
    end: block * BLOCK_BITS + WORD_BITS,
  }));
  return [typeField, ...fields, ...readFrequencies(bits, spans)];
}

function digestOf(frame: Frame, values: FieldValues, { ps, radiotext, ptyName }: Carried): string {
  const text = ps ?? radiotext ?? ptyName;
  if (text !== undefined) return `“${text}”`;
  const frequencies = values.alternativeFrequencies as number[] | undefined;
  if (frequencies?.length) return `${frequencies.join(', ')} kHz`;
  return typeof values.text1 === 'string' && typeof values.text2to5 === 'string'
    ? `…${values.text1}${values.text2to5}…`
    : rawOf(frame);
}

export class AmdsDissector implements Dissector<Carried> {
  private readonly stations = new Map<string, Station>();

  follow(frame: Frame): Carried {
    const values = valuesOf(readGroup(frame));
    const channel = `${frame.channelOffsetHz} ${frame.frequencyHz} ${frame.audioChannel}`;
    let station = this.stations.get(channel);
    // Schedules name other networks (Tables 15 and 17).
    const pi = values.group === 6 || values.group === 7 ? undefined : (values.pi as string | undefined);
    if (pi !== undefined && pi !== station?.pi) {
      if (this.stations.size >= MOST_CHANNELS) this.stations.clear();
      this.stations.set(channel, (station = new Station(pi)));
    }
    return { pi: station?.pi, ...station?.take(values) };
  }

  dissect(frame: Frame, carried: Carried): Dissection {
    const fields = readGroup(frame);
    const values = valuesOf(fields);
    if (typeof values.group !== 'number') return { sender: '', summary: 'Damaged group', fields };
    for (const info of TEXTS) {
      const text = carried[info.key as keyof Texts];
      if (text !== undefined) fields.push(field(info, text, NO_BITS));
    }
    return {
      sender: carried.pi ?? '',
      summary: `${values.group} ${names(values.group)}: ${digestOf(frame, values, carried)}`,
      fields,
    };
  }
}
