/** The user's choices, and what the worker finds with them. */
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { proxy } from 'comlink';
import { useState } from 'react';
import { create } from 'zustand';
import type { FileRef } from '../../engine/file-service';
import type { Measured, Programme } from '../../engine/programme/programme';
import type { ProgrammeJob } from '../../engine/programme/programme-service';
import { SURROUND_GAINS, type FormatName } from '../../measure/multichannel/formats';
import type { Order } from '../../measure/multichannel/order';
import { attempt } from '../state/notices';
import { onLeave } from '../state/session';
import { programmeWorker } from './programme-worker';

interface Choices {
  /** Undefined is the file's own. */
  order: Order | undefined;
  to: FormatName | 'none';
  surroundGain: number;
  keepsLfe: boolean;
}

const FIRST_CHOICES: Choices = { order: undefined, to: 'none', surroundGain: SURROUND_GAINS[0], keepsLfe: false };

/** They outlast the dialog, but not the session. */
export const useChoices = create<Choices>(() => FIRST_CHOICES);
onLeave(() => Promise.resolve(useChoices.setState(FIRST_CHOICES)));

export function useMeasured(ref: FileRef, programme: Programme): { query: UseQueryResult<Measured>; fraction: number } {
  const [fraction, setFraction] = useState(0);
  const query = useQuery({
    queryKey: ['programme', ref.key, ref.index, ref.overrides, programme],
    queryFn({ signal }) {
      // Reading the signal makes a query that is left start afresh; the worker drops a job when the next one comes.
      signal.throwIfAborted();
      setFraction(0);
      return programmeWorker.call((service) => service.measureSound(ref, programme, proxy(setFraction)));
    },
    placeholderData: (previous) => previous,
    structuralSharing: false,
  });
  return { query, fraction };
}

export function cancelJob(job: ProgrammeJob): void {
  attempt(programmeWorker.call((service) => service.cancelJob(job)));
}
