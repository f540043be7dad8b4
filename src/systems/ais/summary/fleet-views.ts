/** A fleet as a table, and as places on the map. */
import { placeIdOf } from '../../../coding/mmsi';
import type { Panel, Place } from '../../../frame/report';
import { tableOf, timeOf, type Columns } from '../../common/summary-table';
import type { Vessel } from './fleet';

/** Under this speed the course over the ground is mostly noise. */
const LEAST_STEERING_KN = 0.5;

const COLUMNS: Columns<Vessel> = [
  [{ label: 'MMSI' }, (vessel) => vessel.mmsi],
  [{ label: 'Name' }, (vessel) => vessel.name],
  [{ label: 'Station' }, (vessel) => vessel.role ?? vessel.station.kindName],
  [{ label: 'Country' }, (vessel) => vessel.station.country?.name],
  [{ label: 'Type' }, (vessel) => vessel.type],
  [{ label: 'Status' }, (vessel) => vessel.status],
  [{ label: 'Latitude', unit: '°', digits: 5 }, (vessel) => vessel.fix?.position[1]],
  [{ label: 'Longitude', unit: '°', digits: 5 }, (vessel) => vessel.fix?.position[0]],
  [{ label: 'Speed', unit: 'kn', digits: 1 }, (vessel) => vessel.fix?.speedKn],
  [{ label: 'Course', unit: '°', digits: 1 }, (vessel) => vessel.fix?.courseDeg],
  [{ label: 'Heading', unit: '°', digits: 0 }, (vessel) => vessel.fix?.headingDeg],
  [{ label: 'Destination' }, (vessel) => vessel.destination],
  [{ label: 'ETA' }, (vessel) => vessel.eta],
  [{ label: 'Call sign' }, (vessel) => vessel.callsign],
  [{ label: 'IMO' }, (vessel) => vessel.imo?.toString()],
  [{ label: 'ENI' }, (vessel) => vessel.eni],
  [{ label: 'Length', unit: 'm', digits: 0 }, (vessel) => vessel.lengthM],
  [{ label: 'Beam', unit: 'm', digits: 0 }, (vessel) => vessel.beamM],
  [{ label: 'Draught', unit: 'm', digits: 1 }, (vessel) => vessel.draughtM],
  [{ label: 'Messages', digits: 0 }, (vessel) => vessel.messageCount],
  [{ label: 'Last heard' }, (vessel) => timeOf(vessel.last.frame)],
  [{ label: 'Level', unit: 'dBFS', digits: 1 }, (vessel) => vessel.last.frame.levelDbfs],
  [{ label: 'SNR', unit: 'dB', digits: 1 }, (vessel) => vessel.last.frame.snrDb],
  [{ label: 'Frequency error', unit: 'Hz', digits: 0 }, (vessel) => vessel.last.frame.frequencyErrorHz],
];

/** Emergencies come first, then the stations most heard. */
export function vesselTable(vessels: readonly Vessel[]): Panel {
  const urgency = (vessel: Vessel): number => Number(vessel.tone === 'alert');
  const sorted = vessels.toSorted((a, b) => urgency(b) - urgency(a) || b.messageCount - a.messageCount);
  return tableOf('Vessels and stations', COLUMNS, sorted, ({ last, tone }) => ({ frameId: last.frameId, tone }));
}

export function vesselPlaces(vessels: readonly Vessel[]): Place[] {
  return vessels.flatMap(({ mmsi, kind, name, type, role, destination, fix, track, tone }) => {
    if (!fix) return [];
    const { position, resolutionDeg, frameId, speedKn, courseDeg } = fix;
    const isMoving = speedKn !== undefined && speedKn >= LEAST_STEERING_KN;
    const detail = [type ?? role, isMoving && `${speedKn} kn`, destination && `to ${destination}`]
      .filter(Boolean)
      .join(', ');
    const headingDeg = fix.headingDeg ?? (isMoving ? courseDeg : undefined);
    const id = placeIdOf(Number(mmsi));
    return {
      id,
      kind,
      name,
      detail,
      position,
      resolutionDeg,
      headingDeg,
      frameId,
      tone,
      track: track.length > 1 ? [...track] : undefined,
    };
  });
}
