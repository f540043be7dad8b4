export type Region = 'rds' | 'rbds';

function names(list: string): string[] {
  return list.split(/,\s*/);
}

export const PROGRAMME_TYPES: Readonly<Record<Region, readonly string[]>> = {
  rds: names(`None, News, Current affairs, Information, Sport, Education, Drama, Culture, Science, Varied, Pop music,
    Rock music, Easy listening, Light classical, Serious classical, Other music, Weather, Finance, Children,
    Social affairs, Religion, Phone-in, Travel, Leisure, Jazz, Country music, National music, Oldies, Folk music,
    Documentary, Alarm test, Alarm`),
  rbds: names(`None, News, Information, Sports, Talk, Rock, Classic rock, Adult hits, Soft rock, Top 40, Country,
    Oldies, Soft, Nostalgia, Jazz, Classical, Rhythm and blues, Soft rhythm and blues, Language, Religious music,
    Religious talk, Personality, Public, College, Spanish talk, Spanish music, Hip hop, Unassigned, Unassigned,
    Weather, Emergency test, Emergency`),
};

/** By the second digit of the PI code. */
export const COVERAGE_AREAS: readonly string[] = [
  ...names('Local, International, National, Supra-regional'),
  ...Array.from({ length: 12 }, (_, index) => `Region ${index + 1}`),
];

const EUROPEAN_LANGUAGES = names(`Unknown, Albanian, Breton, Catalan, Croatian, Welsh, Czech, Danish, German, English,
  Spanish, Esperanto, Estonian, Basque, Faroese, French, Frisian, Irish, Gaelic, Galician, Icelandic, Italian, Sami,
  Latin, Latvian, Luxembourgish, Lithuanian, Hungarian, Maltese, Dutch, Norwegian, Occitan, Polish, Portuguese,
  Romanian, Romansh, Serbian, Slovak, Slovene, Finnish, Swedish, Turkish, Flemish, Walloon`);
/** From code 7F hex downwards. */
const OTHER_LANGUAGES = names(`Amharic, Arabic, Armenian, Assamese, Azerbaijani, Bambara, Belarusian, Bengali,
  Bulgarian, Burmese, Chinese, Chuvash, Dari, Fulani, Georgian, Greek, Gujarati, Guarani, Hausa, Hebrew, Hindi,
  Indonesian, Japanese, Kannada, Kazakh, Khmer, Korean, Lao, Macedonian, Malagasy, Malay, Moldavian, Marathi, Ndebele,
  Nepali, Oriya, Papiamento, Persian, Punjabi, Pashto, Quechua, Russian, Rusyn, Serbo-Croat, Shona, Sinhalese, Somali,
  Sranan Tongo, Swahili, Tajik, Tamil, Tatar, Telugu, Thai, Ukrainian, Urdu, Uzbek, Vietnamese, Zulu`);
const BACKGROUND_SOUND = 0x40;

export function languageOf(code: number): string | undefined {
  return code === BACKGROUND_SOUND ? 'Background sound' : (EUROPEAN_LANGUAGES[code] ?? OTHER_LANGUAGES[0x7f - code]);
}
