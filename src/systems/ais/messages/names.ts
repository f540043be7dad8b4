/** Words for the codes of ITU-R M.1371. */

type Names = Readonly<Record<number, string | undefined>>;

export const MESSAGE_NAMES: Names = {
  1: 'Position report',
  2: 'Position report, assigned',
  3: 'Position report, special',
  4: 'Base station report',
  5: 'Static and voyage data',
  6: 'Addressed binary message',
  7: 'Binary acknowledgement',
  8: 'Binary broadcast',
  9: 'Search and rescue aircraft position',
  10: 'UTC inquiry',
  11: 'UTC response',
  12: 'Addressed safety message',
  13: 'Safety acknowledgement',
  14: 'Safety broadcast',
  15: 'Interrogation',
  16: 'Assignment',
  17: 'DGNSS broadcast',
  18: 'Class B position report',
  19: 'Class B extended report',
  20: 'Data link management',
  21: 'Aid to navigation report',
  22: 'Channel management',
  23: 'Group assignment',
  24: 'Static data report',
  25: 'Single-slot binary message',
  26: 'Multi-slot binary message',
  27: 'Long-range position report',
  28: 'Single-slot aid to navigation report',
};

export const STATUS_EMERGENCY = 14;
export const STATUS_NAMES: Names = [
  'Under way using engine',
  'At anchor',
  'Not under command',
  'Restricted manoeuvrability',
  'Constrained by draught',
  'Moored',
  'Aground',
  'Fishing',
  'Under way sailing',
  'Reserved',
  'Reserved',
  'Towing astern',
  'Pushing or towing alongside',
  'Reserved',
  'Emergency device active',
  'Undefined',
];

export const FIX_NAMES: Names = {
  0: 'Undefined',
  1: 'GPS',
  2: 'GLONASS',
  3: 'GPS and GLONASS',
  4: 'Loran-C',
  5: 'Chayka',
  6: 'Integrated navigation system',
  7: 'Surveyed',
  8: 'Galileo',
  9: 'BeiDou',
  12: 'Integrated PNT system',
  13: 'Inertial navigation',
  14: 'Terrestrial radio navigation',
  15: 'Internal GNSS',
};

const SHIP_FAMILIES: Names = {
  2: 'Wing in ground',
  4: 'High-speed craft',
  6: 'Passenger',
  7: 'Cargo',
  8: 'Tanker',
  9: 'Other',
};
const SPECIAL_SHIPS: Names = {
  30: 'Fishing',
  31: 'Towing',
  32: 'Towing, large tow',
  33: 'Dredging or underwater work',
  34: 'Diving',
  35: 'Military',
  36: 'Sailing',
  37: 'Pleasure craft',
  50: 'Pilot',
  51: 'Search and rescue',
  52: 'Tug',
  53: 'Port tender',
  54: 'Anti-pollution',
  55: 'Law enforcement',
  56: 'Local vessel',
  57: 'Local vessel',
  58: 'Medical transport',
  59: 'Ship of a neutral state',
};
const HAZARDS: Names = { 1: 'X', 2: 'Y', 3: 'Z', 4: 'OS' };

export const SHIP_TYPE_NAMES: Names = Array.from({ length: 100 }, (_, code) => {
  const family = SHIP_FAMILIES[Math.floor(code / 10)];
  const hazard = HAZARDS[code % 10];
  return family && hazard ? `${family}, hazard category ${hazard}` : (family ?? SPECIAL_SHIPS[code]);
});

const MARKS = [
  'north cardinal',
  'east cardinal',
  'south cardinal',
  'west cardinal',
  'port hand',
  'starboard hand',
  'preferred channel, port hand',
  'preferred channel, starboard hand',
  'isolated danger',
  'safe water',
  'special',
];
export const AID_TYPE_NAMES: Names = [
  'Not specified',
  'Reference point',
  'Racon',
  'Offshore structure',
  'Emergency wreck marking buoy',
  'Light without sectors',
  'Light with sectors',
  'Leading light, front',
  'Leading light, rear',
  ...MARKS.map((mark) => `Beacon, ${mark}`),
  ...MARKS.map((mark) => `Buoy, ${mark}`),
  'Light vessel or rig',
];

export const TRANSCEIVER_MODE_NAMES: Names = ['Send and receive on both', 'Send on A only', 'Send on B only'];
