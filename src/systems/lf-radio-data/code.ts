import { bitLog } from '../common/carrier-data';
import { transmitGroups } from '../common/carrier-data-modulator';
import { CarrierDataReceiver } from '../common/carrier-data-receiver';
import type { SystemCode } from '../system-code';
import { FORMAT, rawOf } from './block';
import { dissect } from './dissect';
import { CAPTURE_HZ, DROITWICH_HZ } from './index';
import { RadioDataSummarizer } from './summary';
import { traffic } from './traffic';

export const code: SystemCode = {
  receivers: {
    iq: (context) => new CarrierDataReceiver(FORMAT, context, CAPTURE_HZ),
    audio: (context) => new CarrierDataReceiver(FORMAT, context),
  },
  modulators: {
    iq: (request) => transmitGroups(FORMAT, traffic(request.seed), request, 2, DROITWICH_HZ),
    audio: (request) => transmitGroups(FORMAT, traffic(request.seed), request, 1),
  },
  createDissector: () => ({ dissect }),
  createSummarizer: () => new RadioDataSummarizer(),
  raw: (frame) => rawOf(frame.bits),
  logFormats: [bitLog('LF radio-data bit string', FORMAT)],
};
