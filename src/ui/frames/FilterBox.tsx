import { useQuery } from '@tanstack/react-query';
import { Search, X } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { IconButton } from '../controls/IconButton';
import { useApp } from '../state/app';
import { useStoreQuery } from '../state/queries';
import { sessionWorker } from '../state/workers';
import { goToMatches } from './go-to-matches';

export const FILTER_ID = 'filter';

/** Words, or an expression over fields, with completion. It applies as it is typed. */
export function FilterBox(): ReactNode {
  const filter = useApp((state) => state.filter);
  const sessionId = useApp((state) => state.sessionId);
  const input = useRef<HTMLInputElement>(null);
  const [cursor, setCursor] = useState<number>();
  const [active, setActive] = useState(-1);
  const { data } = useQuery({
    queryKey: ['filter', sessionId, filter],
    queryFn: async () => ({ fault: await sessionWorker.call((store) => store.setFilter(filter)) }),
    staleTime: 0,
    refetchOnWindowFocus: false,
  });
  const fault = data?.fault;
  const completions = useStoreQuery(['complete', filter, cursor], async (store) =>
    cursor === undefined ? undefined : store.complete(filter, cursor),
  );
  const choices = cursor !== undefined && completions?.end === cursor ? completions.choices : [];

  const change = (text: string, at?: number): void => {
    useApp.setState({ filter: text });
    setCursor(at);
    setActive(-1);
  };
  const complete = (choice: string): void => {
    if (!completions) return;
    const head = `${filter.slice(0, completions.start)}${choice} `;
    change(head + filter.slice(completions.end).trimStart());
    requestAnimationFrame(() => input.current?.setSelectionRange(head.length, head.length));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && choices.length > 0)
      setActive((Math.max(active, step < 0 ? 0 : -1) + step + choices.length) % choices.length);
    else if ((event.key === 'Enter' || event.key === 'Tab') && active in choices) complete(choices[active]);
    else if (event.key === 'Enter') {
      change(filter);
      goToMatches(filter);
      if (!fault) input.current?.closest('.pane')?.querySelector<HTMLElement>('[role=grid]')?.focus();
    } else if (event.key === 'Escape') change(choices.length === 0 ? '' : filter);
    else return;
    event.preventDefault();
  };

  return (
    <div className="filter">
      <Search />
      <input
        ref={input}
        id={FILTER_ID}
        role="combobox"
        aria-label="Filter"
        aria-expanded={choices.length > 0}
        aria-controls="completions"
        aria-activedescendant={active in choices ? `completion-${active}` : undefined}
        aria-invalid={fault?.isFatal}
        autoComplete="off"
        spellCheck={false}
        placeholder="Filter: a name, a number, or snr < 10"
        value={filter}
        onChange={({ target }) => change(target.value, target.selectionStart ?? undefined)}
        onKeyDown={onKeyDown}
        onBlur={() => setCursor(undefined)}
      />
      {filter && <IconButton label="Clear the filter" Icon={X} onClick={() => change('')} />}
      <div
        className="popup under"
        id="completions"
        role="listbox"
        aria-label="Completions"
        hidden={choices.length === 0}
      >
        {choices.map((choice, index) => (
          <div
            key={choice}
            id={`completion-${index}`}
            role="option"
            className="menu-item code"
            aria-selected={index === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => complete(choice)}
          >
            {choice}
          </div>
        ))}
      </div>
      {fault && choices.length === 0 && (
        <div className="popup under filter-fault" role="alert">
          <code>
            {filter.slice(0, fault.start)}
            <mark>{filter.slice(fault.start, fault.end) || ' '}</mark>
            {filter.slice(fault.end)}
          </code>
          {fault.message}
        </div>
      )}
    </div>
  );
}
