/** What earlier packets add to later ones: who an aircraft ID is, the system table, and the start of a long message. */
import { valuesOf } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { AcarsJoiner } from '../common/acars';
import { CONTENT_TYPE, LPDU_TYPE, SQUITTER } from './layouts';
import { readLowFirst } from './low-first';
import { layersOf, type Layers } from './lpdu';
import { octetsOf, packetOf } from './packet';
import { builtInTable, type SystemTable } from './stations';
import { TableJoiner } from './system-table';

/** IDs are given out again, and that log-on may be missed, so one that has been silent this long is forgotten. */
const ID_LIFE_S = 3600;
/** Half of the 3 kHz between channels. */
const SAME_CHANNEL_HZ = 1500;
const MOST_LOG_ONS = 2048;
/** In a confirmation, after the type and the address. */
const ASSIGNED_ID_OCTET = 4;
const STATION_MASK = 0x7f;

export interface LpduNotes {
  /** Of the aircraft whose ID the header gives. */
  address?: number;
  /** What this LPDU completes. */
  message?: string;
  table?: SystemTable;
}

export interface Carried {
  /** The one that the last squitter named, if it is known. */
  table?: SystemTable;
  /** Of a downlink's sender. */
  address?: number;
  lpdus: readonly LpduNotes[];
}

/** Where and when a packet was heard. */
interface Link {
  station: number;
  channelHz: number;
  timeS: number;
}

interface LogOn extends Link {
  aircraftId: number;
  address: number;
}

function linkOf(frame: Frame, station: number): Link {
  const { frequencyHz, channelOffsetHz = 0, signalOffsetHz = 0, timeS, utcMs = 0 } = frame;
  return { station, channelHz: frequencyHz ?? channelOffsetHz + signalOffsetHz, timeS: timeS ?? utcMs / 1000 };
}

function isSameChannel(a: Link, b: Link): boolean {
  return a.station === b.station && Math.abs(a.channelHz - b.channelHz) < SAME_CHANNEL_HZ;
}

export class Memory {
  private logOns: LogOn[] = [];
  private version: number | undefined;
  private heardTable: SystemTable | undefined;
  private readonly tables = new TableJoiner();
  private readonly messages = new AcarsJoiner();

  follow(frame: Frame): Carried {
    const { bits } = frame;
    const octets = octetsOf(bits);
    const packet = packetOf(octets);
    // Two checks vouch for a good LPDU beside a damaged one. But a frame that failed with all its checks holding
    // was doubted by the receiver.
    if (!packet.header.isGood || (frame.check === 'failed' && packet.isGood)) return { lpdus: [] };
    if (packet.kind === 'squitter') this.version = Number(valuesOf(readLowFirst(bits, 0, SQUITTER)).tableVersion);
    const link = linkOf(frame, octets[1] & STATION_MASK);
    const layers = packet.lpdus.map((lpdu) => (lpdu.isGood ? layersOf(bits, octets, lpdu) : undefined));
    const sender =
      packet.kind === 'downlink'
        ? (layers.find((one) => one?.address !== undefined)?.address ?? this.addressOf(link, octets[2]))
        : undefined;
    const lpdus = packet.lpdus.map(({ aircraftId, start }, index): LpduNotes => {
      const one = layers[index];
      if (!one) return {};
      this.noteLogOn(link, one, octets[start + ASSIGNED_ID_OCTET]);
      const table =
        one.content === CONTENT_TYPE.systemTable ? this.tables.add(bits, one.bodyStart, one.end) : undefined;
      this.heardTable = table ?? this.heardTable;
      const address = one.address ?? sender ?? this.addressOf(link, aircraftId);
      return { address, table, message: one.acars && this.messages.add(one.acars, frame) };
    });
    return { table: this.tableInForce(), address: sender, lpdus };
  }

  private tableInForce(): SystemTable | undefined {
    const { version, heardTable } = this;
    return version === undefined || version === heardTable?.version ? heardTable : builtInTable(version);
  }

  private addressOf(link: Link, aircraftId: number): number | undefined {
    const logOn = this.logOns.find((one) => one.aircraftId === aircraftId && isSameChannel(one, link));
    if (!logOn || Math.abs(link.timeS - logOn.timeS) > ID_LIFE_S) return undefined;
    logOn.timeS = link.timeS;
    return logOn.address;
  }

  /** An aircraft has one log-on at a time: a new one ends it, as does a log-off or a refusal on its channel. */
  private noteLogOn(link: Link, { type, address }: Layers, aircraftId: number): void {
    if (address === undefined) return;
    if (type === LPDU_TYPE.confirm || type === LPDU_TYPE.resumeConfirm) {
      const others = this.logOns.filter(
        (one) => one.address !== address && !(one.aircraftId === aircraftId && isSameChannel(one, link)),
      );
      this.logOns = [...others.slice(1 - MOST_LOG_ONS), { aircraftId, address, ...link }];
    } else if (type === LPDU_TYPE.logOff || type === LPDU_TYPE.denied) {
      this.logOns = this.logOns.filter((one) => one.address !== address || !isSameChannel(one, link));
    }
  }
}
