import { describe, expect, it } from 'vitest';
import { Random } from '../../../dsp/random';
import { Decoder } from '../../../engine/decoder';
import { Harness } from '../../../engine/harness';
import type { Frame } from '../../../frame/frame';
import { vdes } from '../index';
import { isDecoded, linkOf, LINKS } from '../link/links';
import { packetOf } from '../link/packet-code';
import { ASM_SCRIPT } from '../transmit/asm-script';
import { SATELLITE_SCRIPT } from '../transmit/satellite-script';
import { TERRESTRIAL_SCRIPT } from '../transmit/terrestrial-script';

const harness = await Harness.of(vdes);
const panelsOf = (report, title) => report.sections[0].panels.filter((panel) => panel.title.startsWith(title));

describe('the demo, through the whole engine', () => {
  const { samples, sent, sampleRateHz, centerHz } = harness.generate('vde', { durationS: 2.2 });
  const frames: Frame[] = [];
  const band = { kind: 'iq', sampleRateHz, centerHz, audioChannels: [0] } as const;
  const decoder = new Decoder({ band, systems: [harness], areNamed: true }, (frame) => frames.push(frame));
  decoder.push([samples]);
  decoder.end();
  const report = harness.report(frames);

  it('gives every packet once, and the faded one as failed', () => {
    expect(
      frames
        .filter(({ check }) => check === 'ok')
        .map(harness.code.raw)
        .sort(),
    ).toEqual(sent.toSorted());
    expect(frames.filter(({ check }) => check !== 'ok').map(({ tags }) => tags!.link)).toEqual([17]);
  });

  it('follows the transfer from its request, over the retry, to its acknowledgement', () => {
    const [transfer] = panelsOf(report, 'Transfers')[0].rows;
    expect(transfer.cells.slice(1)).toEqual(['VDE-TER transfer', '244999101', '002449999', 17, 982, 'Acknowledged']);
    expect(transfer.children.map(({ cells }) => cells[6] ?? cells[1])).toEqual([
      ...[
        'Requested',
        'Allocated',
        'Start fragment 0',
        'Continuation fragment 1',
        'Continuation fragment 3',
        'End fragment 4',
      ],
      ...['lost 2', 'Start fragment 2', 'Acknowledged'],
    ]);
    const [file] = panelsOf(report, 'File from');
    expect([file.bytes.length, file.mediaType]).toEqual([978, 'text/plain']);
    expect(new TextDecoder().decode(file.bytes)).toMatch(/^# Readings.*\nminute,.*\n(\d+,-?[\d.]+,-?[\d.]+,\d+\n)+$/);
  });

  it('shows the board, the places and the slots', () => {
    expect(panelsOf(report, 'Bulletin board of 002449999: channels')[0].rows[0].cells).toEqual([
      '0',
      '161.8375 MHz',
      '100 kHz',
      'Ships may send',
    ]);
    expect(report.places!.find(({ id }) => id === 'mmsi:992446901')).toMatchObject({
      name: 'WRECK NORTH',
      kind: 'aid',
      position: [3.93, 52.04],
    });
    expect(report.places!.filter(({ kind }) => kind === 'area')).toHaveLength(3);
    expect(report.slots!.slice(0, 2)).toMatchObject([
      { channel: 'ASM 1', slot: 2, slotCount: 2 },
      { channel: 'VDE-TER 161.8000', slot: 6, slotCount: 1 },
    ]);
  });
});

describe('the scenes', () => {
  const written = (script) => script.write(new Random(1), 0);

  it('use every link that is decoded', () => {
    const used = new Set([ASM_SCRIPT, TERRESTRIAL_SCRIPT, SATELLITE_SCRIPT].flatMap(written).map(({ link }) => link));
    expect(used).toEqual(new Set(LINKS.filter(isDecoded).map(({ id }) => id)));
  });

  it('give the satellite’s board, and its three transfers', () => {
    const frames = written(SATELLITE_SCRIPT).map(({ link, payload, slot }) => ({
      system: 'vdes',
      check: 'ok',
      bits: packetOf(linkOf(link), payload),
      timeS: slot / 37.5,
      tags: { link },
    }));
    const report = harness.report(frames);
    expect(panelsOf(report, 'Transfers')[0].rows.map(({ cells, children }) => [cells[6], children.length])).toEqual([
      ['Delivered', 7],
      ['Acknowledged', 5],
      ['All sent', 3],
    ]);
    expect(panelsOf(report, 'File from')).toHaveLength(3);
    expect(panelsOf(report, 'Bulletin board of satellite 17: channels')[0].rows[0].cells[1]).toBe(
      '161.9125 MHz down, 157.3125 MHz up',
    );
  });
});
