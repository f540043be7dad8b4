/** Binary applications, chosen by area code (DAC) and function identifier (FI). They need only bits and a cursor. */
import { field } from '../../../frame/field';
import { defineField, defineLayout, type FieldSpec, type Layout } from '../../../frame/layout';
import { heading, type Cursor } from '../messages/cursor';
import { AREA_NOTICE } from './area-notice';
import type { Application } from './definition';
import { INLAND_APPLICATIONS } from './inland';
import { INTERNATIONAL_APPLICATIONS } from './international';
import { AID_MONITOR } from './monitoring';
import { OLD_WEATHER, WEATHER } from './weather';

const SEAWAY = {
  1: { name: 'Seaway weather and water' },
  2: { name: 'Seaway lock schedule' },
  32: { name: 'Seaway version' },
};
const APPLICATIONS: Readonly<Record<number, Readonly<Record<number, Application | undefined>> | undefined>> = {
  1: { ...INTERNATIONAL_APPLICATIONS, 11: OLD_WEATHER, 22: AREA_NOTICE, 23: AREA_NOTICE, 31: WEATHER },
  200: INLAND_APPLICATIONS,
  235: { 10: AID_MONITOR },
  250: { 10: AID_MONITOR },
  316: SEAWAY,
  366: SEAWAY,
  367: { 33: { name: 'United States environmental report' } },
};

const CLAUSE = 'ITU-R M.1371, application-specific messages';
export const IDENTIFIER: Layout = defineLayout(CLAUSE, [
  ['dac', 10, 'Area code', 'Who defines the application: 1 is international, 200 inland Europe, most others a MID.'],
  ['fi', 6, 'Function', 'Which of that area’s applications this is.'],
]);
export const APPLICATION_DATA: FieldSpec = defineField(CLAUSE, [
  'data',
  0,
  'Data',
  'Bits whose layout is not known here.',
  { as: 'data' },
]);
const APPLICATION = heading(CLAUSE, 'application', 'Application', 'The data, read as its area code and function say.');

/** Reads an application identifier, and the data after it up to the cursor's end. */
export function readApplication(cursor: Cursor): void {
  if (cursor.left < IDENTIFIER.width) return;
  const listed = APPLICATIONS[cursor.peek(10)]?.[cursor.peek(6, 10)];
  const dataBits = cursor.left - IDENTIFIER.width;
  const application =
    dataBits >= (listed?.leastBits ?? 0) && dataBits <= (listed?.mostBits ?? Infinity) ? listed : undefined;
  const { fields } = cursor.take(IDENTIFIER);
  const fi = fields[fields.length - 1];
  if (application) fields[fields.length - 1] = field(fi.info, fi.value, fi, { text: application.name });
  if (application?.read) {
    cursor.nest('record', APPLICATION, application.read, application.digest);
  } else {
    cursor.takeRest(APPLICATION_DATA);
  }
}
