import { useQuery } from '@tanstack/react-query';
import { Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { findSystem } from '../../engine/systems';
import { counted } from '../../frame/units';
import type { SessionListing } from '../../session/database';
import { IconButton } from '../controls/IconButton';
import { showDialog, useApp } from '../state/app';
import { attempt } from '../state/notices';
import { queryClient } from '../state/queries';
import { sessionWorker } from '../state/workers';
import { goHome, reopenSession } from './open-session';

const LONGEST_NAME = 200;

export function useSessions(): SessionListing[] | undefined {
  const isSaved = useApp((state) => state.status?.isSaved);
  const queryFn = (): Promise<SessionListing[]> => sessionWorker.call((store) => store.list());
  return useQuery({ queryKey: ['sessions', isSaved], queryFn, staleTime: 0, placeholderData: (previous) => previous })
    .data;
}

/** Runs a change to the stored sessions, and shows its result. */
export function changeSessions(change: Promise<unknown>): void {
  attempt(change.finally(() => void queryClient.invalidateQueries({ queryKey: ['sessions'] })));
}

function rename(id: string, name: string): void {
  if (id === useApp.getState().sessionId) useApp.setState({ name });
  changeSessions(sessionWorker.call((store) => store.rename(id, name)));
}

async function setDeleted(id: string, isDeleted: boolean): Promise<void> {
  // An open session would at once be saved again.
  if (id === useApp.getState().sessionId) await goHome();
  await sessionWorker.call((store) => store.setDeleted(id, isDeleted));
}

function Listing({
  listing: { id, name, updatedMs, frameCount, systems, deletedMs },
}: {
  listing: SessionListing;
}): ReactNode {
  const [isRenaming, setRenaming] = useState(false);
  const isOpen = useApp((state) => state.sessionId === id);
  const when = new Date(updatedMs).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const details = [
    isOpen && 'Open now',
    systems.map((system) => findSystem(system)?.name ?? system).join(', '),
    counted(frameCount, 'frame'),
    when,
  ];
  const finishRenaming = (text: string): void => {
    setRenaming(false);
    if (text.trim() && text !== name) rename(id, text.trim());
  };
  const open = (): void => {
    showDialog(undefined);
    if (!isOpen) attempt(reopenSession(id));
  };
  if (deletedMs !== undefined) {
    return (
      <li>
        <span className="spacer muted">Deleted: {name}</span>
        <button type="button" onClick={() => changeSessions(setDeleted(id, false))}>
          Undo
        </button>
      </li>
    );
  }
  return (
    <li>
      {isRenaming ? (
        <input
          className="spacer"
          aria-label="Name"
          defaultValue={name}
          maxLength={LONGEST_NAME}
          autoFocus
          onBlur={({ target }) => finishRenaming(target.value)}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
        />
      ) : (
        <button type="button" className="quiet spacer listing" onClick={open}>
          <span>{name}</span>
          <span className="muted">{details.filter(Boolean).join(' · ')}</span>
        </button>
      )}
      <IconButton label={`Rename ${name}`} Icon={Pencil} onClick={() => setRenaming(true)} />
      <IconButton label={`Delete ${name}`} Icon={Trash2} onClick={() => changeSessions(setDeleted(id, true))} />
    </li>
  );
}

export function SessionList({ listings }: { listings: readonly SessionListing[] }): ReactNode {
  return (
    <ul className="listings">
      {listings.map((listing) => (
        <Listing key={listing.id} listing={listing} />
      ))}
    </ul>
  );
}
