import type { ProgrammeService } from '../../engine/programme/programme-service';
import { WorkerClient } from '../state/workers';

export const programmeWorker = new WorkerClient<ProgrammeService>(
  'sound worker',
  () => new Worker(new URL('../../../workers/programme.ts', import.meta.url), { type: 'module' }),
);
