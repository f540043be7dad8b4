import { bitLog } from '../common/carrier-data';
import { transmitGroups } from '../common/carrier-data-modulator';
import { CarrierDataReceiver } from '../common/carrier-data-receiver';
import type { SystemCode } from '../system-code';
import { AmdsDissector, type Carried } from './dissector';
import { FORMAT, rawOf } from './group';
import { CAPTURE_HZ } from './index';
import { AmdsSummarizer } from './summary';
import { STATION_HZ, traffic } from './traffic';

export const code: SystemCode<Carried> = {
  receivers: {
    iq: (context) => new CarrierDataReceiver(FORMAT, context, CAPTURE_HZ),
    audio: (context) => new CarrierDataReceiver(FORMAT, context),
  },
  modulators: {
    iq: (request) => transmitGroups(FORMAT, traffic(request.seed), request, 2, STATION_HZ),
    audio: (request) => transmitGroups(FORMAT, traffic(request.seed), request, 1),
  },
  createDissector: () => new AmdsDissector(),
  createSummarizer: () => new AmdsSummarizer(),
  raw: rawOf,
  logFormats: [bitLog('AMDS bit string', FORMAT)],
};
