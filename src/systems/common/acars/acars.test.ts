import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BitWriter, bitsOfBytes, hexOfBits } from '../../../coding/bits';
import { valuesOf } from '../../../frame/field';
import { AcarsJoiner, AcarsLog, acarsField, acarsSummary, buildAcarsBlock, readAcarsBlock } from '.';

const DOWN = {
  mode: '2',
  registration: 'G-ABCD',
  ack: null,
  label: 'H1',
  blockId: '3',
  messageNumber: 'D07A',
  flight: 'XY0123',
  text: 'HELLO',
  more: false,
};
const read = (octets) => readAcarsBlock(bitsOfBytes(octets), 0, 8 * octets.length);
const block = (changes) => read(buildAcarsBlock({ ...DOWN, ...changes }));
const up = (blockId, text, more) => block({ label: 'C1', blockId, text, more });
const values = (one, message) => valuesOf([acarsField(one, message)]).acars;

describe('an ACARS block', () => {
  it('is written with odd parity, and without STX when an uplink is empty', () => {
    const octets = buildAcarsBlock({ ...DOWN, ack: '3', label: '_d', blockId: 'A', text: '' });
    expect(hexOfBits(bitsOfBytes(octets))).toMatch(/^32aec7adc1c243c4b3df7fc183....7f$/);
    expect(values(read(octets))).toMatchObject({
      label: '_d',
      labelText: 'Acknowledgement',
      downlink: false,
      text: '',
    });
  });

  it('is read at any bit of a frame, with the bits of each field', () => {
    const bits = new BitWriter()
      .write(0, 5)
      .append(bitsOfBytes(buildAcarsBlock(DOWN)))
      .finish();
    const found = readAcarsBlock(bits, 5, bits.length);
    expect(found).toMatchObject({ ...DOWN, checkHolds: true, parityErrors: 0 });
    expect(acarsField(found).children.find((one) => one.info.key === 'text')).toMatchObject({ start: 189, width: 40 });
    expect(acarsSummary(found)).toBe('ACARS G-ABCD XY0123 H1 HELLO');
  });

  it('says when a character is damaged', () => {
    const octets = buildAcarsBlock(DOWN);
    octets[24] ^= 4;
    expect(acarsField(read(octets)).warning).toBe('The block check fails. The parity of 1 character is wrong.');
  });

  it('keeps any text, and reads any octets without throwing', () => {
    const keeps = fc.property(fc.string({ unit: 'binary-ascii' }), (text) => block({ text }).text === text);
    fc.assert(keeps, { seed: 1 });
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 40 }), (octets) => !read(octets)?.checkHolds),
      { seed: 1 },
    );
  });
});

describe('joining', () => {
  const part = (letter, text, more) => block({ messageNumber: `D07${letter}`, text: `#DFB${text}`, more });
  const join = (blocks) => {
    const joiner = new AcarsJoiner();
    return blocks.map((one) => joiner.add(one)).at(-1);
  };

  it('joins a downlink, without repeated blocks or sublabels', () => {
    const second = part('B', 'TWO ', true);
    expect(join([part('A', 'ONE ', true), second, second, part('C', 'END', false)])).toBe('#DFBONE TWO END');
  });

  it('gives nothing when a block was missed', () => {
    expect(join([part('A', '1', true), part('C', '3', false)])).toBeUndefined();
    expect(join([part('B', '2', true), part('C', '3', false)])).toBeUndefined();
    expect(join([up('A', '1', true), up('C', '3', true), up('D', '4', false)])).toBeUndefined();
  });

  it('joins an uplink over the end of the alphabet, but not over a long gap', () => {
    expect(join([up('Z', '1', true), up('A', '2', false)])).toBe('12');
    const joiner = new AcarsJoiner();
    joiner.add(up('A', '1', true), { timeS: 0 });
    expect(joiner.add(up('B', '2', false), { timeS: 3600 })).toBeUndefined();
  });

  it('logs the whole message in place of its blocks, and a repeat once', () => {
    const log = new AcarsLog();
    expect(log.panels()).toEqual([]);
    log.add(1, values(up('A', 'ONE\r\n', true)));
    log.add(2, values(up('B', 'TWO', false), 'ONE\r\nTWO'));
    log.add(5, values(up('B', 'TWO', false)));
    log.add(3, values(block({})));
    log.add(4, values(block({})));
    expect(log.panels()[0].entries).toEqual([
      { frameId: 3, heading: 'From G-ABCD XY0123 · H1 To or from a system on board', text: 'HELLO' },
      { frameId: 2, heading: 'To G-ABCD · C1 To the cockpit printer', text: 'ONE\nTWO' },
    ]);
  });
});
