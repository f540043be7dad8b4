/** The command symbols in words (ITU-R M.493 Table A1-3, and M.821). */

export type Names = Readonly<Record<number, string | undefined>>;

export const FORMAT_NAMES: Names = {
  102: 'Ships in an area',
  103: 'Vessel traffic service',
  112: 'Distress alert',
  114: 'Group of ships',
  116: 'All ships',
  120: 'Individual station',
  121: 'ATIS',
  123: 'Individual station, automatic service',
};

export const CATEGORY_NAMES: Names = {
  100: 'Routine',
  103: 'Vessel traffic service',
  106: 'Automatic connection',
  108: 'Safety',
  110: 'Urgency',
  112: 'Distress',
};

export const NATURE_NAMES: Names = {
  100: 'Fire or explosion',
  101: 'Flooding',
  102: 'Collision',
  103: 'Grounding',
  104: 'Listing, may capsize',
  105: 'Sinking',
  106: 'Disabled and adrift',
  107: 'Undesignated distress',
  108: 'Abandoning ship',
  109: 'Piracy or armed robbery',
  110: 'Man overboard',
  112: 'EPIRB emission',
};

export const FOLLOW_UP_NAMES: Names = {
  100: 'FM telephony',
  101: 'FM duplex telephony',
  109: 'SSB telephony',
  113: 'Telex, FEC',
  115: 'Telex, ARQ',
  126: 'No information',
};

export const FIRST_TELECOMMAND_NAMES: Names = {
  ...FOLLOW_UP_NAMES,
  103: 'Polling',
  104: 'Unable to comply',
  105: 'End of call',
  106: 'Data',
  110: 'Distress acknowledgement',
  112: 'Distress relay',
  118: 'Test',
  121: 'Ship position',
};

export const SECOND_TELECOMMAND_NAMES: Names = {
  100: 'No reason given',
  101: 'Switching centre congested',
  102: 'Busy',
  103: 'Queued',
  104: 'Station barred',
  105: 'No operator',
  106: 'Operator away for now',
  107: 'Equipment disabled',
  108: 'Cannot use that channel',
  109: 'Cannot use that mode',
  110: 'Neutral ship or aircraft',
  111: 'Medical transport',
  112: 'Pay-phone',
  113: 'Fax or data',
  120: 'No connection attempts remain',
  121: '1 connection attempt remains',
  122: '2 connection attempts remain',
  123: '3 connection attempts remain',
  124: '4 connection attempts remain',
  125: '5 connection attempts remain',
  126: 'No information',
};

export const EOS_NAMES: Names = {
  117: 'Acknowledgement requested',
  122: 'Acknowledgement given',
  127: 'No acknowledgement wanted',
};

export const EXPANSION_NAMES: Names = {
  100: 'Finer position',
  101: 'Source of the position',
  102: 'Speed',
  103: 'Course',
  104: 'Station name',
  105: 'Finer area',
  106: 'Persons on board',
};

export const POSITION_SOURCE_NAMES: Names = {
  0: 'Position not valid',
  1: 'Differential GPS',
  2: 'GPS',
  3: 'Differential Loran-C',
  4: 'Loran-C',
  5: 'GLONASS',
  6: 'Radar',
  7: 'Decca',
  8: 'Other',
};

export const DATUM_NAMES: Names = { 0: 'WGS-84', 1: 'WGS-72', 2: 'Other' };

/** By symbol; 10 is not used. */
export const NAME_CHARACTERS = '0123456789\uFFFDABCDEFGHIJKLMNOPQRSTUVWXYZ.,-/ ';
