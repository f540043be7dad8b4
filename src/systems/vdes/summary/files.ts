import type { Panel } from '../../../frame/report';
import { numberIn, stringIn } from '../../common/values';
import { textOf } from '../messages/rows';
import { bytesOfHex, type JoinedFile } from '../reassembly';
import type { Heard } from './transfers';

/** The oldest files are dropped to stay within these. */
const MOST_FILES = 50;
const MOST_BYTES = 2 ** 24;
const SATELLITE_START = 30;

interface Kept extends JoinedFile {
  isOpen: boolean;
}

const keyOf = ({ source, destination, id }: Omit<JoinedFile, 'bytes'>): string =>
  `${source}-${destination ?? 'all'}-${id}`;

export class Files {
  private kept: Kept[] = [];

  add(file: JoinedFile, isOpen = false): void {
    const isRepeat = (one: Kept): boolean =>
      keyOf(one) === keyOf(file) &&
      (one.isOpen ||
        (one.bytes.length === file.bytes.length && one.bytes.every((byte, at) => byte === file.bytes[at])));
    this.kept = [...this.kept.filter((one) => !isRepeat(one)), { ...file, isOpen }];
    while (this.kept.length > MOST_FILES || this.kept.reduce((sum, { bytes }) => sum + bytes.length, 0) > MOST_BYTES)
      this.kept.shift();
  }

  /** A satellite's start fragment that fills its packet may be all there is, so it is offered until more comes. */
  watch({ link, values, completes }: Heard): void {
    if (link.service === 'terrestrial' || values.fragment === undefined || completes) return;
    const address = {
      source: stringIn(values.source) ?? '',
      destination: stringIn(values.destination),
      id: numberIn(values.session) ?? 0,
    };
    if (values.type === SATELLITE_START) this.add({ ...address, bytes: bytesOfHex(stringIn(values.data) ?? '') }, true);
    else this.kept = this.kept.filter((one) => !one.isOpen || keyOf(one) !== keyOf(address));
  }

  get count(): number {
    return this.kept.length;
  }

  panels(): Panel[] {
    return this.kept.map((file) => {
      const { source, destination = 'all stations', bytes, isOpen } = file;
      const isText = textOf(bytes) !== undefined;
      return {
        kind: 'file',
        title: `File from ${source} to ${destination}${isOpen ? ' (no end was heard)' : ''}`,
        name: `vdes-${keyOf(file)}.${isText ? 'txt' : 'bin'}`,
        mediaType: isText ? 'text/plain' : 'application/octet-stream',
        bytes,
      };
    });
  }
}
