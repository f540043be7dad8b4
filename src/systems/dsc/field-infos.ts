/** Every field of a call: key, label, meaning, clause and unit. */
import { info } from '../common/field-info';

const m493 = (clause: string): string => `ITU-R M.493 Annex 1 ${clause}`;
const COMMANDS = m493('Table A1-3');
const CHANNELS = m493('Table A1-5');
const EXPANSION = 'ITU-R M.821 Annex 1';
const ATIS = 'ETSI EN 300 698 Annex B';

// prettier-ignore
export const INFO = {
  type: info('type', 'Type of call', 'What the format, category, telecommand and EOS make of the call.', m493('Tables A1-4')),
  phasing: info('', 'Phasing', 'Fixed characters by which a receiver finds the slots.', m493('§3')),
  format: info('format', 'Format', 'Whom the call is for, and so how it is laid out.', m493('§4')),
  to: info('to', 'To', 'The MMSI of the called station or group.', m493('§5')),
  toEquipment: info('toEquipment', 'Equipment', 'A tenth digit, which picks one radio on board.', 'ITU-R M.1080'),
  category: info('category', 'Category', 'The priority of the call.', m493('§6')),
  from: info('from', 'From', 'The MMSI of the calling station.', m493('§7')),
  fromEquipment: info('fromEquipment', 'Equipment', 'A tenth digit, which tells the radios on board apart.', 'ITU-R M.1080'),
  casualty: info('casualty', 'In distress', 'The MMSI of the ship in distress, if it is known.', m493('§8')),
  casualtyEquipment: info('casualtyEquipment', 'Equipment', 'A tenth digit, of the radio that sent the alert.', 'ITU-R M.1080'),
  telecommand1: info('telecommand1', 'First telecommand', 'What is asked for, or how to go on talking.', COMMANDS),
  telecommand2: info('telecommand2', 'Second telecommand', 'A reason or a detail for the first telecommand.', COMMANDS),
  nature: info('nature', 'Nature of distress', 'What has happened.', COMMANDS),
  followUp: info('followUp', 'Follow-up', 'How the ship in distress wishes to talk next.', COMMANDS),
  position: info('', 'Position', 'A quadrant, then whole degrees and minutes; nines if unknown.', m493('§8')),
  positionFollows: info('', 'Position follows', 'Symbol 55: a position stands where the frequencies would.', m493('§8')),
  lat: info('lat', 'Latitude', 'North is positive. An expansion adds decimals of the minute.', m493('§8'), '°'),
  lon: info('lon', 'Longitude', 'East is positive. An expansion adds decimals of the minute.', m493('§8'), '°'),
  positionTime: info('positionTime', 'Time of position', 'When the position was taken, in UTC.', m493('§8')),
  area: info('area', 'Area', 'The called ships are those in this rectangle.', m493('§5')),
  north: info('north', 'North edge', 'The latitude of the north-west corner.', m493('§5'), '°'),
  west: info('west', 'West edge', 'The longitude of the north-west corner.', m493('§5'), '°'),
  height: info('height', 'Height', 'How far the area reaches southward.', m493('§5'), '°'),
  width: info('width', 'Width', 'How far the area reaches eastward.', m493('§5'), '°'),
  rxFrequency: info('rxFrequency', 'Receive frequency', 'Where the called station is to listen.', CHANNELS, 'kHz'),
  txFrequency: info('txFrequency', 'Transmit frequency', 'Where the called station is to send.', CHANNELS, 'kHz'),
  rxChannel: info('rxChannel', 'Receive channel', 'The channel on which the called station is to listen.', CHANNELS),
  txChannel: info('txChannel', 'Transmit channel', 'The channel on which the called station is to send.', CHANNELS),
  number: info('number', 'Telephone number', 'The subscriber that the automatic service is to call.', m493('§8')),
  callDuration: info('callDuration', 'Call duration', 'The chargeable time; read as hours, minutes and seconds.', m493('§8'), 's'),
  filler: info('', 'No information', 'Symbol 126 fills a field that is not used.', COMMANDS),
  unread: info('unread', 'Unread symbols', 'Content whose layout is not known.', m493('Tables A1-4')),
  eos: info('eos', 'End of sequence', 'Ends the call, and asks for or gives an acknowledgement.', m493('§9')),
  ecc: info('ecc', 'Error-check character', 'The XOR of the symbols from one format specifier to the EOS.', m493('§10')),
  irregular: info('irregular', 'Irregular', 'How the call departs from the tables of the standard.', m493('Tables A1-4')),

  atis: info('atis', 'ATIS code', 'A 9, the MID, the second letter of the call sign and its four digits.', ATIS),
  callsign: info('callsign', 'Call sign', 'Its first letter is not sent: it follows from the country.', ATIS),

  expansion: info('', 'Expansion', 'More data, sent straight after the call with a check of its own.', EXPANSION),
  specifier: info('', 'Specifier', 'What the next data is.', EXPANSION),
  latDecimals: info('latDecimals', 'Latitude decimals', 'Added to the minutes of latitude.', EXPANSION, '′'),
  lonDecimals: info('lonDecimals', 'Longitude decimals', 'Added to the minutes of longitude.', EXPANSION, '′'),
  positionSource: info('positionSource', 'Source', 'What gave the position.', EXPANSION),
  fixResolution: info('fixResolution', 'Fix resolution', 'The quality of the fix; smaller is better.', EXPANSION),
  datum: info('datum', 'Datum', 'The geodetic datum of the position.', EXPANSION),
  speed: info('speed', 'Speed', 'The speed of the ship.', EXPANSION, 'kn'),
  course: info('course', 'Course', 'The course of the ship.', EXPANSION, '°'),
  name: info('name', 'Name', 'A further name of the station.', EXPANSION),
  areaDigits: info('areaDigits', 'Area digits', 'Four more digits each for the latitude, longitude, height and width.', EXPANSION),
  persons: info('persons', 'Persons on board', 'How many people the ship carries.', EXPANSION),
  noData: info('', 'No data', 'Symbol 110 asks for the data, and 126 says that there is none.', EXPANSION),
  expansionUnread: info('expansionUnread', 'Unread symbols', 'Content whose layout is not known.', EXPANSION),
  expansionEos: info('', 'End of sequence', 'Ends the expansion.', EXPANSION),
  expansionEcc: info('', 'Error-check character', 'The XOR of the symbols from the first specifier to the EOS.', EXPANSION),

  characters: info('', 'Characters', 'Each is sent twice, five slots apart, as 7 bits and the count of their zeros.', m493('§1.2')),
  character: info('', 'Character', 'The symbol that was decided on, and which copy gave it.', m493('§1.2')),
  dx: info('', 'DX copy', 'The first copy, as it was received.', m493('§1.2')),
  rx: info('', 'RX copy', 'The repeat, as it was received.', m493('§1.2')),
} as const;
