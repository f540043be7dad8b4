import { valuesOf, type Dissection, type FieldValues } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { rawDissection } from '../../frame/raw-dissection';
import { digestOf, toneOf } from '../common/adsb';
import { nonEmptyStringIn, numberIn } from '../common/values';
import { adsbFields } from './adsb';
import { isTisB } from './adsb-layouts';
import { adsbFramingOf, framingOf, UPLINK } from './air';
import type { Completed } from './notices';
import { uplinkFields } from './uplink';

/** A ground station has no address, so it goes by its place: "37.32N 121.75W". */
export function stationNameOf({ siteLat, siteLon }: FieldValues): string {
  const [lat, lon] = [numberIn(siteLat) ?? 0, numberIn(siteLon) ?? 0];
  if (lat === 0 && lon === 0) return 'Ground';
  return `${Math.abs(lat).toFixed(2)}${lat < 0 ? 'S' : 'N'} ${Math.abs(lon).toFixed(2)}${lon < 0 ? 'W' : 'E'}`;
}

export function dissect(frame: Frame, completed: Completed): Dissection {
  const { bits } = frame;
  const framing = framingOf(bits.length);
  if (!framing) return rawDissection(frame, `No UAT payload has ${bits.length} bits`);
  if (frame.check === 'failed')
    return rawDissection(frame, `${framing === UPLINK ? 'Uplink' : 'ADS-B'} with too many errors`);
  if (framing === UPLINK) {
    const { fields, contents } = uplinkFields(bits, completed);
    const sender = stationNameOf(valuesOf(fields.slice(0, 2)));
    return { sender, summary: `Uplink · ${contents.join(', ') || 'empty'}`, fields };
  }
  if (adsbFramingOf(bits.bytes) !== framing) return rawDissection(frame, 'The payload type does not fit the length');
  const fields = adsbFields(bits);
  const values = valuesOf(fields);
  const summary = [isTisB(numberIn(values.qualifier) ?? 0) ? 'TIS-B' : 'ADS-B', ...digestOf(values)].join(' · ');
  return { sender: nonEmptyStringIn(values.address) ?? '', summary, fields, tone: toneOf(frame, values) };
}
