import type { ReactNode } from 'react';
import { version } from '../../../package.json';
import { SYSTEMS } from '../../systems/registry';
import { Dialog } from '../controls/Dialog';
import { SAFETY_NOTE } from '../start/StartScreen';

const CONTROLS = [
  ['Wheel on the waterfall', 'Zoom time; with Shift, or on the spectrum, frequency'],
  ['Drag, arrow keys', 'Pan a plot; + and − zoom it; 0 or a double click shows all of it'],
  ['Shift and drag', 'Draw a box, to inspect or save a signal'],
  ['Click', 'Choose a frame, a field or a bit; elsewhere on the spectrum, tune'],
  ['↑ ↓ Home End', 'Move in the frame list and the field tree'],
  ['/', 'Filter'],
  ['Ctrl+V', 'Paste a log or a link'],
  ['?', 'This help'],
];

export function AboutDialog(): ReactNode {
  return (
    <Dialog title={`Baudscope ${version}`} description={SAFETY_NOTE}>
      <h3>Mouse and keyboard</h3>
      <div className="pairs">
        {CONTROLS.map(([control, effect]) => (
          <div key={control}>
            <kbd>{control}</kbd>
            <span>{effect}</span>
          </div>
        ))}
      </div>
      <h3>Filters</h3>
      <p>
        Type words, or compare fields: <code>mmsi == 232001234 and speed &gt; 5</code>, <code>check != ok</code>,{' '}
        <code>name ~ ferry</code>.
      </p>
      <h3>How far each system is proven</h3>
      {SYSTEMS.map(({ id, name, proof }) => (
        <p key={id}>
          <b>{name}</b>: receiver {proof.receiver}, dissector {proof.dissector}.{' '}
          <span className="muted">{proof.basis}</span>{' '}
          {proof.missing && <span className="warning">Partial: {proof.missing}</span>}
        </p>
      ))}
      <p className="muted">
        MIT licence.{' '}
        <a href="licences.txt" target="_blank">
          Licences of the libraries
        </a>
        .
      </p>
    </Dialog>
  );
}
