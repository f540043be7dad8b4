/**
 * ACARS for the links that carry it. A dissector reads a block with `readAcarsBlock`, passes it to an `AcarsJoiner` in
 * `follow`, and shows it with `acarsField` and `acarsSummary`; a summarizer gives `values.acars` to an `AcarsLog`.
 */
export { buildAcarsBlock, readAcarsBlock, type AcarsBlock, type AcarsContent } from './block';
export { acarsField, acarsSummary } from './fields';
export { AcarsJoiner } from './joiner';
export { acarsLabelName } from './labels';
export { AcarsLog } from './message-log';
