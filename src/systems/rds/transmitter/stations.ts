/** The invented stations of the demo. */
import type { StationPlan } from './groups';

/** A white wave on blue: a PNG of 48 by 48 pixels. */
const LOGO_BASE64 =
  'iVBORw0KGgoAAAANSUhEUgAAADAAAAAwAQMAAABtzGvEAAAABlBMVEUOWor///9vlH+YAAAAbklEQVR42q3QsQ2AIBCF4acU2jECm8BKDkCU' +
  '0XQTEhegk4JEz2eCDMDlS/7yLgf0mZlgCRvhDq/h3kXNtQuoKwqoMwpMZxI1RxLQRxbQIYs/xYQFI7zh3tW1sZZxK2P8l9JGZ2ZKjIrf+aHT' +
  'G/AA0Xs22ct9YQUAAAAASUVORK5CYII=';

export const MAIN_STATION: StationPlan = {
  pi: 0xc2b5,
  ecc: 0xe1,
  pty: 10,
  name: 'BAUD FM',
  frequenciesMhz: [98.5, 96.2, 101.7, 104.3],
  songs: [
    ['The Sidebands', 'Carrier Wave'],
    ['Pilot Tones', 'Café Nineteen'],
    ['The Offset Words', 'Out of Phase'],
  ],
  otherNetwork: { pi: 0xc2b6, name: 'SCOPE 2' },
  traffic: [
    [101, 12_040],
    [701, 12_377],
  ],
  logo: Uint8Array.from(atob(LOGO_BASE64), (character) => character.charCodeAt(0)),
};

export const SECOND_STATION: StationPlan = {
  pi: 0xc2b6,
  ecc: 0xe1,
  pty: 13,
  name: 'SCOPE 2',
  frequenciesMhz: [98.8, 91.4],
  songs: [['Quadrature Quartet', 'Étude in Biphase']],
  otherNetwork: { pi: MAIN_STATION.pi, name: MAIN_STATION.name },
  traffic: [],
};
