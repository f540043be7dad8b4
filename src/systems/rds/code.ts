import type { SystemCode } from '../system-code';
import { rawOf } from './group';
import { FmReceiver } from './receiver/fm';
import { createMultiplexReceiver } from './receiver/multiplex';

export const code: SystemCode = {
  receivers: { fm: (context) => new FmReceiver(context), mpx: createMultiplexReceiver },
  modulators: {},
  createDissector: () => ({ dissect: (frame) => ({ sender: '', summary: rawOf(frame), fields: [] }) }),
  createSummarizer: () => ({ add: () => {}, report: () => ({ sections: [] }) }),
  raw: rawOf,
  logFormats: [],
};
