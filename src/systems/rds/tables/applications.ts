/** Open data applications, by their identifier (AID). */
export const AID = {
  rtPlus: 0x4bd7,
  rtPlusForErt: 0x4bd8,
  ert: 0x6552,
  tmc: 0xcd46,
  dab: 0x0093,
  logo: 0xff7f,
} as const;

const TMC_WITH_ALERT_PLUS = 0xcd47;
const TMC_TEST = 0x0d45;

export function isTmc(aid: number | undefined): boolean {
  return aid === AID.tmc || aid === TMC_WITH_ALERT_PLUS || aid === TMC_TEST;
}

export const APPLICATION_NAMES: Readonly<Record<number, string | undefined>> = {
  [AID.rtPlus]: 'RadioText Plus',
  [AID.rtPlusForErt]: 'RadioText Plus for eRT',
  [AID.ert]: 'Enhanced RadioText',
  [AID.tmc]: 'TMC',
  [TMC_WITH_ALERT_PLUS]: 'TMC',
  [TMC_TEST]: 'TMC test',
  [AID.dab]: 'DAB cross-reference',
  [AID.logo]: 'Station logo',
  0x4400: 'RDS Light',
  0x4aa1: 'RASANT',
  0x6365: 'Nine-bit AF lists',
  0x6a7a: 'Warning receiver',
  0x7373: 'Early warning',
  0xc350: 'NRSC song title and artist',
  0xc3b0: 'iTunes tagging',
  0xc3c3: 'NAVTEQ traffic',
  0xe911: 'Emergency Alert System',
  0xff70: 'Internet link',
};

function family(prefix: string, members: string): string[] {
  return members.split(/\s+/).map((member) => `${prefix}.${member}`);
}

/** The content types of RadioText Plus. Type 0 is no tag. */
export const TAG_TYPES: readonly string[] = [
  'none',
  ...family('item', 'title album tracknumber artist composition movement conductor composer band comment genre'),
  ...family(
    'info',
    `news news.local stockmarket sport lottery horoscope daily_diversion health event scene cinema tv date_time
    weather traffic alarm advertisement url other`,
  ),
  ...family('stationname', 'short long'),
  ...family('programme', 'now next part host editorial_staff frequency homepage subchannel'),
  ...family('phone', 'hotline studio other'),
  ...family('sms', 'studio other'),
  ...family('email', 'hotline studio other'),
  ...['mms.other', 'chat', 'chat.centre', 'vote.question', 'vote.centre'],
  ...family('unassigned', '54 55 56 57 58'),
  ...['place', 'appointment', 'identifier', 'purchase', 'get_data'],
];
