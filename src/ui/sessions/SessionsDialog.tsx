import { useQuery } from '@tanstack/react-query';
import { Download, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { deleteRecording, listRecordings } from '../../sources/recordings-folder';
import { Dialog } from '../controls/Dialog';
import { IconButton } from '../controls/IconButton';
import { download } from '../share/download';
import { openFiles } from '../source/open-files';
import { showDialog } from '../state/app';
import { sessionWorker } from '../state/workers';
import { changeSessions, SessionList, useSessions } from './SessionList';

function Recordings(): ReactNode {
  const { data: files = [] } = useQuery({
    queryKey: ['sessions', 'recordings'],
    queryFn: listRecordings,
    staleTime: 0,
  });
  const open = (file: File): void => {
    showDialog(undefined);
    openFiles([file]);
  };
  const remove = ({ name }: File): unknown =>
    confirm(`Delete ${name} from this browser? This cannot be undone.`) && changeSessions(deleteRecording(name));
  if (files.length === 0) return null;
  return (
    <>
      <h3>Recordings</h3>
      <ul className="listings">
        {files.map((file) => (
          <li key={file.name}>
            <button type="button" className="quiet spacer listing" onClick={() => open(file)}>
              <span>{file.name}</span>
              <span className="muted">{(file.size / 1e6).toFixed(1)} MB</span>
            </button>
            <IconButton label={`Save ${file.name}`} Icon={Download} onClick={() => download(file, file.name)} />
            <IconButton label={`Delete ${file.name}`} Icon={Trash2} onClick={() => remove(file)} />
          </li>
        ))}
      </ul>
    </>
  );
}

export function SessionsDialog(): ReactNode {
  const listings = useSessions() ?? [];
  return (
    <Dialog
      title="Sessions"
      description="Your work is saved in this browser as you go. A deleted session can be brought back for a day."
    >
      {listings.length > 0 ? <SessionList listings={listings} /> : <p>Nothing is saved yet.</p>}
      {listings.some(({ deletedMs }) => deletedMs !== undefined) && (
        <div className="button-row end">
          <button type="button" onClick={() => changeSessions(sessionWorker.call((store) => store.emptyBin()))}>
            Erase the deleted ones now
          </button>
        </div>
      )}
      <Recordings />
    </Dialog>
  );
}
