import { hexOfNumber, type BitRange } from '../../../coding/bits';
import { field, group, NO_BITS, type Field } from '../../../frame/field';
import { counted } from '../../../frame/units';
import { infosOf } from '../field-info';
import { AT, FLIGHT_LENGTH, NUMBER_LENGTH, REGISTRATION_LENGTH, sublabelOf, type AcarsBlock } from './block';
import { acarsLabelName } from './labels';

const info = infosOf('ARINC 618, block format');

const ACARS = info('acars', 'ACARS', 'One block of a message between an aircraft and the ground.');
const MODE = info('mode', 'Mode', '2 is for any ground station; other characters pick one.');
const REGISTRATION = info('registration', 'Registration', "The aircraft's tail number.");
const ACK = info('ack', 'Acknowledges', 'The block of the other side that was received.');
const LABEL = info('label', 'Label', 'The kind of message.');
const BLOCK_ID = info('blockId', 'Block', 'A digit from the aircraft, a letter from the ground.');
const DOWNLINK = info('downlink', 'Downlink', 'Sent by the aircraft.');
const NUMBER = info('messageNumber', 'Message number', 'Its origin on board, a count, and a letter for the block.');
const FLIGHT = info('flight', 'Flight', 'The airline and flight number.');
const SUBLABEL = info('sublabel', 'Sublabel', 'The system on board that sends or takes the message.');
const TEXT = info('text', 'Text', 'The text of this block.');
const MORE = info('more', 'More follows', 'The block ends in ETB and not in ETX.');
const CHECK = info('check', 'Block check', 'A 16-bit CRC from the mode to the end of the text.');
const CHECK_HOLDS = info('checkOk', 'Check holds', 'Whether the block check fits the characters.');
const MESSAGE = info('message', 'Whole message', 'The text of all blocks of the message that this one ends.');

const SUMMARY_CHARACTERS = 80;

/** One line for the frame list. */
export function acarsSummary(block: AcarsBlock): string {
  const text = block.text.replace(/\s+/g, ' ').trim();
  const short = text.length > SUMMARY_CHARACTERS ? `${text.slice(0, SUMMARY_CHARACTERS)}…` : text;
  const content = block.checkHolds ? short || acarsLabelName(block.label) : '(block check fails)';
  return ['ACARS', block.registration, block.flight, block.label, content].filter(Boolean).join(' ');
}

/**
 * The record `acars`.
 * @param message What `AcarsJoiner.add` gave for this block.
 */
export function acarsField(block: AcarsBlock, message?: string): Field {
  const { textAt, suffixAt, ack, checkHolds, parityErrors } = block;
  const at = (index: number, length = 1): BitRange => ({ start: block.start + 8 * index, width: 8 * length });
  const fields = [
    field(MODE, block.mode, at(AT.mode)),
    field(REGISTRATION, block.registration || null, at(AT.registration, REGISTRATION_LENGTH)),
    field(ACK, ack, at(AT.ack)),
    field(LABEL, block.label, at(AT.label, 2), { text: acarsLabelName(block.label) }),
    field(BLOCK_ID, block.blockId || null, at(AT.blockId)),
    field(DOWNLINK, block.isDownlink, at(AT.blockId)),
  ];
  if (block.messageNumber !== undefined) {
    fields.push(
      field(NUMBER, block.messageNumber, at(AT.stx + 1, NUMBER_LENGTH)),
      field(FLIGHT, block.flight || null, at(textAt - FLIGHT_LENGTH, FLIGHT_LENGTH)),
    );
  }
  const sublabel = sublabelOf(block);
  if (sublabel) fields.push(field(SUBLABEL, sublabel.name, at(textAt, sublabel.length)));
  fields.push(
    field(TEXT, block.text, at(textAt, suffixAt - textAt)),
    field(MORE, block.more, at(suffixAt)),
    field(CHECK, hexOfNumber(block.check, 16), at(suffixAt + 1, 2)),
    field(CHECK_HOLDS, checkHolds, at(suffixAt + 1, 2)),
  );
  if (message !== undefined) fields.push(field(MESSAGE, message, NO_BITS));
  const faults = [
    checkHolds ? '' : 'The block check fails.',
    parityErrors ? `The parity of ${counted(parityErrors, 'character')} is wrong.` : '',
  ];
  const digest = [block.registration, block.flight, block.label].filter(Boolean).join(' ');
  return group('record', ACARS, fields, { text: digest, warning: faults.join(' ').trim() || undefined });
}
