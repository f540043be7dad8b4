import type { RecordingStatus } from '../../engine/live/recording-desk';
import { formatDuration } from '../../frame/units';
import { recordingsFolder } from '../../sources/recordings-folder';
import { download } from '../share/download';
import { notify } from '../state/notices';

/** Hands a finished recording to the browser's downloads. The copy in the browser's storage stays until deleted. */
export async function offerRecording({ name, durationS, cause }: RecordingStatus): Promise<void> {
  download(await (await (await recordingsFolder()).getFileHandle(name)).getFile(), name);
  const saved = `${formatDuration(durationS)} saved as ${name}. A copy stays under Sessions until you delete it.`;
  notify(cause ? 'error' : 'info', cause ? `The recording ended. ${cause} ${saved}` : saved);
}
