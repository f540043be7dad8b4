/** The formats that frames can be written in, as the app and the command line offer them. */
export const EXPORT_FORMATS = {
  json: { label: 'JSON lines', extension: '.jsonl' },
  csv: { label: 'CSV', extension: '.csv' },
  nmea: { label: 'NMEA (AIS, DSC)', extension: '.nmea' },
  spy: { label: 'RDS Spy hex', extension: '.spy' },
  geojson: { label: 'GeoJSON', extension: '.geojson' },
  text: { label: 'Text', extension: '.txt' },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;
