/** The ground stations, as version 52 of the system table that they broadcast lists them. */

export interface Station {
  id: number;
  lat: number;
  lon: number;
  /** Dial frequencies. Squitters name them by their place in this list. */
  kilohertz: readonly number[];
}

export interface SystemTable {
  version: number;
  stations: readonly Station[];
}

// prettier-ignore
const ROWS: readonly (readonly [id: number, name: string, lat: number, lon: number, kilohertz: number[]])[] = [
  [1, 'San Francisco', 38.38, -121.76, [21934, 17919, 13276, 11327, 10081, 8927, 6559, 5508]],
  [2, 'Molokai', 21.18, -157.19, [21937, 17919, 13324, 13312, 13276, 11348, 11312, 10027, 8936, 8912, 6565, 5514]],
  [3, 'Reykjavik', 63.85, -22.46, [17985, 15025, 11184, 8977, 6712, 5720, 3900]],
  [4, 'Riverhead', 40.88, -72.64, [21931, 17919, 13276, 11387, 8912, 6661, 5652]],
  [5, 'Auckland', -37.02, 174.81, [17916, 13351, 10084, 8921, 6535, 5583]],
  [6, 'Hat Yai', 6.94, 100.39, [21949, 17928, 13270, 10066, 8825, 6535, 5655]],
  [7, 'Shannon', 52.74, -8.93, [11384, 10081, 8942, 8843, 6532, 5547, 3455, 2998]],
  [8, 'Johannesburg', -26.13, 28.21, [21949, 17922, 13321, 11321, 8834, 5529, 4681, 3016]],
  [9, 'Barrow', 71.26, -156.58, [21937, 21928, 17934, 17919, 11354, 10093, 10027, 8936, 8927, 6646, 5544, 5538, 5529,
    4687, 4654, 3497, 3007, 2992, 2944]],
  [10, 'Muan', 35.03, 126.24, [21931, 17958, 13342, 10060, 8939, 6619, 5502, 2941]],
  [11, 'Albrook', 9.08, -79.37, [17901, 13264, 10063, 8894, 6589, 5589]],
  [13, 'Santa Cruz', -17.67, -63.16, [21997, 17916, 13315, 11318, 8957, 6628, 4660]],
  [14, 'Krasnoyarsk', 56.15, 92.58, [21990, 17912, 13321, 10087, 8886, 6596, 5622]],
  [15, 'Al Muharraq', 26.31, 50.47, [21982, 17967, 13312, 10030, 8885, 6646, 5544, 2986]],
  [16, 'Agana', 13.49, 144.83, [21928, 17919, 13312, 11306, 8927, 6652, 5451]],
  [17, 'Canarias', 27.96, -15.41, [21955, 17928, 13303, 11348, 8948, 6529]],
];

export const STATION_NAMES: Readonly<Record<number, string | undefined>> = Object.fromEntries(
  ROWS.map(([id, name]) => [id, name]),
);

export const BUILT_IN_TABLE: SystemTable = {
  version: 52,
  stations: ROWS.map(([id, , lat, lon, kilohertz]) => ({ id, lat, lon, kilohertz })),
};

const VERSION_51: SystemTable = {
  version: 51,
  stations: BUILT_IN_TABLE.stations.map((station) =>
    station.id === 15 ? { ...station, kilohertz: [21982, 17967, 13354, 10075, 8885, 5544] } : station,
  ),
};

export function builtInTable(version: number): SystemTable | undefined {
  return [BUILT_IN_TABLE, VERSION_51].find((table) => table.version === version);
}

export function stationName(id: number): string {
  return STATION_NAMES[id] ?? `Station ${id}`;
}
