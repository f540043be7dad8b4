import { useMutation } from '@tanstack/react-query';
import { proxy } from 'comlink';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { FileRef } from '../../engine/file-service';
import type { Programme } from '../../engine/programme/programme';
import { fittingGainDb, peakText } from '../../measure/multichannel/headroom';
import { downloadPart } from '../share/download';
import { programmeWorker } from './programme-worker';
import { cancelJob } from './use-programme';

interface SaveProps {
  fileRef: FileRef;
  programme: Programme;
  to: string;
  /** Undefined until it has been measured. */
  peak: number | undefined;
}

export function SaveSound({ fileRef, programme, to, peak }: SaveProps): ReactNode {
  const [fraction, setFraction] = useState(0);
  const gainDb = fittingGainDb(peak ?? 0);
  const saving = useMutation({
    networkMode: 'always',
    async mutationFn() {
      setFraction(0);
      const { files, notices } = await programmeWorker.call((service) =>
        service.saveSound(fileRef, programme, gainDb, proxy(setFraction)),
      );
      const ending = programme.conversion ? to.replace('/', '.') : 'sound';
      for (const { suffix, blob } of files) downloadPart(blob, `-${ending}${suffix}.wav`);
      return notices;
    },
  });
  return (
    <>
      <p className={gainDb ? 'warning' : undefined}>
        {peak === undefined ? 'The peak is not known yet.' : peakText(peak)}
      </p>
      <div className="button-row">
        {saving.isPending ? (
          <>
            <progress aria-label="Saving" value={fraction} />
            <button type="button" onClick={() => cancelJob('save')}>
              Cancel saving
            </button>
          </>
        ) : (
          <>
            <button type="button" className="primary" disabled={peak === undefined} onClick={() => saving.mutate()}>
              <Download /> Save as WAV
            </button>
            <span className="muted">24 bits{gainDb < 0 && `, lowered by ${-gainDb} dB`}</span>
          </>
        )}
      </div>
      <p role="status" className="muted">
        {saving.data?.join(' ')}
      </p>
      {saving.error && saving.error.name !== 'AbortError' && (
        <p role="alert" className="alert">
          Cannot save: {saving.error.message}
        </p>
      )}
    </>
  );
}
