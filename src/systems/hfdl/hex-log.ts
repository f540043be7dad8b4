/** One packet a line in hex, after an optional time stamp and dial frequency. */
import { bitsOfHex } from '../../coding/bits';
import { findLogTime } from '../../coding/log-time';
import type { LogFormat } from '../system-code';
import { CARRIER_HZ } from './index';
import { bitsOnAir, octetsOf, packetOf } from './packet';

/** The longest burst holds 945 octets, and each may take three characters. */
const LONGEST_LINE = 3000;
/** At least the six octets of the shortest packet: in one run, or all parted alike. It is no part of a time stamp. */
const HEX =
  /(?<![\w:.+-])(?:(?:0x)?([0-9a-f]{12,})|([0-9a-f]{2}([\s:,-])(?:[0-9a-f]{2}\3){4,}[0-9a-f]{1,2}))["',;\s]*$/i;
const DIAL = /(?<![\w.])(\d{4,5}(?:\.\d+)?) ?kHz/i;

export const hexLog: LogFormat = {
  label: 'HFDL packets in hex',
  // Other links end their frames with the same check.
  ambiguous: true,
  createReader: (emit) => ({
    read(line) {
      const match = line.length <= LONGEST_LINE ? HEX.exec(line) : null;
      if (!match) return 'foreign';
      const given = bitsOfHex((match.at(1) ?? match[2]).replace(/\W/g, ''));
      if (!given || given.length % 8 !== 0) return 'damaged';
      // The `bits` of JSON output are in the order of the air.
      const octets = [given.bytes, octetsOf(given)].find((one) => packetOf(one).header.isGood);
      const packet = octets && packetOf(octets);
      const lead = line.slice(0, match.index);
      const dial = DIAL.exec(lead);
      emit({
        bits: bitsOnAir(octets?.subarray(0, packet?.end) ?? given.bytes),
        check: packet?.isGood ? 'ok' : 'failed',
        utcMs: findLogTime(lead),
        frequencyHz: dial ? Math.round(1000 * Number(dial[1])) + CARRIER_HZ : undefined,
      });
      return 'taken';
    },
  }),
};
