import { expose } from 'comlink';
import type { FrameOutlet } from '../src/engine/file-service';
import { SessionService } from '../src/session/session-service';
import { serve } from './expose';

class SessionWorker extends SessionService {
  /** Lets a decoder send its frames here directly, past the page. */
  acceptFrames(sessionId: string, decoder: MessagePort): void {
    expose({ add: (frames) => this.add(sessionId, frames) } satisfies FrameOutlet, decoder);
  }
}

export type { SessionWorker };
serve(new SessionWorker());
