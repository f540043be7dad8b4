import { wrap } from 'comlink';
import type { DecodeRequest } from '../src/engine/decode-recording';
import { FileService, type DecodeProgress, type FileRef, type FrameOutlet } from '../src/engine/file-service';
import { serve } from './expose';

class FilesWorker extends FileService {
  decodeTo(
    store: MessagePort,
    ref: FileRef,
    request: DecodeRequest,
    onProgress: (progress: DecodeProgress) => void,
  ): ReturnType<FileService['decode']> {
    return this.decode(ref, request, wrap<FrameOutlet>(store), onProgress).finally(() => store.close());
  }
}

export type { FilesWorker };
serve(new FilesWorker());
