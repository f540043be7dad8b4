import { ChevronDown, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { FAMILIES, MAIN_SYSTEMS } from '../../systems/registry';
import { Menu } from '../controls/Menu';
import { SessionList, useSessions } from '../sessions/SessionList';
import { openDemo } from '../source/open-files';
import { SourceButtons } from '../source/SourceButtons';
import { showDialog } from '../state/app';

export const SAFETY_NOTE = 'Baudscope is an analyzer. It is not a safety-of-life or navigation device.';
const RECENT_COUNT = 4;

export function StartScreen(): ReactNode {
  const recent = (useSessions() ?? []).slice(0, RECENT_COUNT);
  return (
    <div className="start">
      <div>
        <p className="headline">Every decoded field, linked to its bits and its samples.</p>
        <p className="muted lead">
          A protocol analyzer for radio. It runs in this tab, and nothing leaves your machine.
        </p>
      </div>
      <SourceButtons isLarge />
      <div className="stack">
        <h2>Or try a generated signal</h2>
        <div className="demos">
          {MAIN_SYSTEMS.map(({ id, name, description }) => (
            <button key={id} type="button" className="card" aria-label={`${name} demo`} onClick={() => openDemo(id)}>
              <span className="card-title">
                <Play /> {name}
              </span>
              <span className="muted">{description}</span>
            </button>
          ))}
        </div>
        <div className="more-demos">
          {Object.entries(FAMILIES).map(([family, systems]) => (
            <Menu
              key={family}
              trigger={
                <button type="button" aria-label={`${family} demos`}>
                  {family} <ChevronDown />
                </button>
              }
              entries={systems.map(({ id, name, description }) => ({
                label: name,
                hint: description,
                run: () => openDemo(id),
              }))}
            />
          ))}
        </div>
      </div>
      {recent.length > 0 && (
        <div className="stack">
          <h2>Or go on where you left off</h2>
          <SessionList listings={recent} />
        </div>
      )}
      <p className="button-row muted footnote">
        <button type="button" onClick={() => showDialog('paste')}>
          Paste a log
        </button>
        <button type="button" onClick={() => showDialog('measure')}>
          Calculators
        </button>
        {SAFETY_NOTE}
      </p>
    </div>
  );
}
