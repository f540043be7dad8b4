/** By extended country code, then by the first digit of the PI code from 1 to F (IEC 62106-4). */
const COUNTRIES: Readonly<Record<number, string | undefined>> = {
  0xa0: 'US US US US US US US US US US US -- US US --',
  0xa1: '-- -- -- -- -- -- -- -- -- -- CA CA CA CA GL',
  0xa2: 'AI AG EC FK BB BZ KY CR CU AR BR BM AN GP BS',
  0xa3: 'BO CO JM MQ -- PY NI -- PA DM DO CL GD TC GY',
  0xa4: 'GT HN AW -- MS TT PE SR UY KN LC SV HT VE VG',
  0xa5: '-- -- -- -- -- -- -- -- -- -- MX VC MX MX MX',
  0xa6: '-- -- -- -- -- -- -- -- -- -- -- -- -- -- PM',
  0xd0: 'CM CF DJ MG ML AO GQ GA GN ZA BF CG TG BJ MW',
  0xd1: 'NA LR GH MR ST CV SN GM BI AC BW KM TZ ET NG',
  0xd2: 'SL ZW MZ UG SZ KE SO NE TD GW CD CI -- ZM ER',
  0xd3: '-- -- EH AO RW LS -- SC -- MU -- SD -- -- --',
  0xd4: '-- -- -- -- -- -- -- -- -- SS -- -- -- -- --',
  0xe0: 'DE DZ AD IL IT BE RU PS AL AT HU MT DE -- EG',
  0xe1: 'GR CY SM CH JO FI LU BG DK GI IQ GB LY RO FR',
  0xe2: 'MA CZ PL VA SK SY TN -- LI IS MC LT RS ES NO',
  0xe3: 'ME IE TR -- TJ -- -- NL LV LB AZ HR KZ SE BY',
  0xe4: 'MD EE MK -- -- UA XK PT SI AM UZ GE -- TM BA',
  0xe5: '-- -- KG -- -- -- -- -- -- -- -- -- -- -- --',
  0xf0: 'AU AU AU AU AU AU AU AU SA AF MM CN KP BH MY',
  0xf1: 'KI BT BD PK FJ OM NR IR NZ SB BN LK TW KR HK',
  0xf2: 'KW QA KH WS IN MO VN PH JP SG MV ID AE NP VU',
  0xf3: 'LA TH TO -- -- -- -- CN PG -- YE -- -- FM MN',
  0xf4: '-- -- -- -- -- -- -- -- CN -- MH -- -- -- --',
};

/** The ISO 3166 code. */
export function countryOf(ecc: number, pi: number): string | undefined {
  const code = COUNTRIES[ecc]?.split(' ')[(pi >> 12) - 1];
  return code === '--' ? undefined : code;
}

let displayNames: Intl.DisplayNames | undefined;

export function nameOfCountry(code: string): string {
  displayNames ??= new Intl.DisplayNames('en', { type: 'region' });
  return displayNames.of(code) ?? code;
}
