import type { Frame } from '../../../frame/frame';
import type { Panel, Report } from '../../../frame/report';
import { Bulletins } from '../../ais/summary/bulletins';
import { Fleet } from '../../ais/summary/fleet';
import { vesselPlaces, vesselTable } from '../../ais/summary/fleet-views';
import { recordIn, recordsIn, stringIn } from '../../common/values';
import type { Entry, Summarizer } from '../../system-code';
import { findLink } from '../link/links';
import type { Joined } from '../reassembly';
import { Boards } from './boards';
import { Files } from './files';
import { Traffic } from './traffic';
import { Transfers, type Heard } from './transfers';

export class VdesSummarizer implements Summarizer<Joined | undefined> {
  private readonly traffic = new Traffic();
  private readonly transfers = new Transfers();
  private readonly files = new Files();
  private readonly boards = new Boards();
  private readonly fleet = new Fleet();
  private readonly bulletins = new Bulletins();

  add(entry: Entry<Joined | undefined>): void {
    const { id: frameId, frame, carried } = entry;
    const link = findLink(frame.tags?.link);
    if (!link) return;
    this.traffic.add(entry, link);
    const board = recordIn(entry.values.board);
    for (const values of recordsIn(entry.values.messages)) {
      const completes = carried?.files.some(({ source }) => source === values.source) ?? false;
      const heard = { link, values, frameId, timeS: frame.timeS, completes };
      this.transfers.add(heard);
      this.files.watch(heard);
      this.addContent(heard, frame);
      if (link.service === 'downlink') this.boards.addSatellite(heard, frame.tags?.goldCode);
      if (board && values.controlStation !== undefined) this.boards.addTerrestrial(board, heard);
    }
    for (const file of carried?.files ?? []) this.files.add(file);
  }

  report(): Report {
    const { traffic, transfers, files, boards, bulletins } = this;
    if (traffic.isEmpty) return { sections: [] };
    const vessels = this.fleet.vessels();
    const facts = [
      ...traffic.facts(),
      { label: 'Transfers', value: transfers.count },
      { label: 'Files', value: files.count },
    ];
    const panels: Panel[] = [
      { kind: 'facts', title: 'Traffic', facts },
      traffic.panel(),
      ...transfers.panels(),
      ...files.panels(),
      ...bulletins.panels(),
      ...(vessels.length > 0 ? [{ ...vesselTable(vessels), title: 'AIS stations carried in ASM' }] : []),
      ...boards.panels(),
    ];
    return {
      sections: [{ title: 'VDES', panels }],
      places: [...vesselPlaces(vessels), ...bulletins.places(), ...boards.places()],
      slots: traffic.slots(),
    };
  }

  /** Texts, applications and carried AIS go to the summaries that AIS has for them. */
  private addContent({ values, frameId }: Heard, frame: Frame): void {
    const ais = recordIn(values.ais);
    const source = stringIn(values.source) ?? '';
    if (ais) {
      this.fleet.add({ frameId, frame, values: ais });
      this.bulletins.add({ frameId, frame, values: ais });
    } else if (values.fragment === undefined && values.controlStation === undefined) {
      this.bulletins.add({ frameId, frame, values: { ...values, mmsi: source, to: values.destination ?? null } });
    }
    this.boards.addArea(values, `Multicast from ${source}`, 'The area that an ASM message is for', frameId);
  }
}
