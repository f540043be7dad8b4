import type { Dissection, Field } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { rawDissection } from '../../frame/raw-dissection';
import type { Options } from '../system';
import type { Dissector } from '../system-code';
import { clock } from './fields/clock';
import { checkWordsOf, HEADER, PI_IN_A, PI_IN_C, RAW_WORDS, REPEATED_PI, STREAMS } from './fields/common';
import { announcement, openData } from './fields/open-data';
import { otherNetwork } from './fields/other-networks';
import { add, cached, type Content, type Group } from './fields/reader';
import { longName, programmeTypeName, radiotext } from './fields/texts';
import { basicTuning, fastTuning, slowLabels } from './fields/tuning';
import { TUNNEL_HEAD, typeC } from './fields/type-c';
import { TYPE_NAMES, typeOf, type Carried } from './follow/carried';
import { Follower } from './follow/follower';
import { GROUP_BITS, hexOfWord, isGroup, isTunnelled, isVersionB, LOST, streamOf, wordsOf } from './group';
import type { Region } from './tables/programme-types';
import { tmcTablesOf, type TmcTables } from './tables/tmc-tables';

const FIXED_CONTENTS: Readonly<Record<string, Content | undefined>> = {
  '0A': basicTuning,
  '0B': basicTuning,
  '1A': slowLabels,
  '1B': slowLabels,
  '2A': radiotext,
  '2B': radiotext,
  '3A': announcement,
  '4A': clock,
  '10A': programmeTypeName,
  '14A': otherNetwork,
  '14B': otherNetwork,
  '15A': longName,
  '15B': fastTuning,
};
const CONTENTS = TYPE_NAMES.map((name) => FIXED_CONTENTS[name] ?? openData);

const senderOf = cached((pi) => (pi === LOST ? '' : hexOfWord(pi)));

export function regionOf(options: Options): Region {
  return options.region === 'rbds' ? 'rbds' : 'rds';
}

const unknown: Content = ({ b, c, d }, fields) => {
  add(fields, [...RAW_WORDS[0](b), ...RAW_WORDS[1](c), ...RAW_WORDS[2](d)]);
  return 'Type not received';
};

/** Blocks B to D of a group of type A or B. */
function readBody(group: Group, fields: Field[], hasPi: boolean): string {
  const { b, c, region } = group;
  if (b === LOST) return unknown(group, fields);
  add(fields, HEADER[region](b));
  if (isVersionB(b)) add(fields, hasPi ? REPEATED_PI(c) : PI_IN_C[region](c));
  return `${TYPE_NAMES[typeOf(b)]} ${CONTENTS[typeOf(b)](group, fields)}`;
}

function readUpperStream(group: Group, fields: Field[]): string {
  if (group.a === LOST) return unknown(group, fields);
  if (!isTunnelled(group.a)) return typeC(group, fields);
  add(fields, TUNNEL_HEAD(group.a));
  return readBody(group, fields, false);
}

export class RdsDissector implements Dissector<Carried> {
  private readonly region: Region;
  private readonly tables: TmcTables;
  private readonly follower: Follower;

  constructor(options: Options) {
    this.region = regionOf(options);
    this.tables = tmcTablesOf(options);
    this.follower = new Follower(this.region);
  }

  follow(frame: Frame): Carried {
    return this.follower.follow(frame);
  }

  dissect(frame: Frame, carried: Carried): Dissection {
    if (!isGroup(frame)) return rawDissection(frame, `Not a group, which has ${GROUP_BITS} bits`);
    const { region, tables } = this;
    const words = wordsOf(frame);
    const group: Group = { a: words[0], b: words[1], c: words[2], d: words[3], carried, region, tables };
    const stream = streamOf(frame);
    const fields: Field[] = [];
    let summary: string;
    if (stream === 0) {
      add(fields, PI_IN_A[region](group.a));
      summary = readBody(group, fields, group.a !== LOST);
    } else {
      fields.push(STREAMS[stream]);
      summary = `Stream ${stream}: ${readUpperStream(group, fields)}`;
    }
    fields.push(checkWordsOf(frame, words));
    if (words.every((word) => word === LOST)) summary = 'No block received';
    return { sender: senderOf(carried.pi), summary, fields, tone: words.includes(LOST) ? 'muted' : undefined };
  }
}
