import { wrap } from 'comlink';
import type { FrameOutlet } from '../src/engine/file-service';
import { LiveService } from '../src/engine/live/live-service';
import { serve } from './expose';

class LiveWorker extends LiveService {
  connectTo(store: MessagePort): void {
    this.connect(wrap<FrameOutlet>(store));
  }
}

export type { LiveWorker };
serve(new LiveWorker());
