import type { ReactNode } from 'react';
import { version } from '../../../package.json';
import { FAMILIES, MAIN_SYSTEMS } from '../../systems/registry';
import type { System } from '../../systems/system';
import { Dialog } from '../controls/Dialog';
import { SAFETY_NOTE } from '../start/StartScreen';
import { CONTROLS } from './shortcuts';

function Proofs({ title, systems }: { title: string; systems: readonly System[] }): ReactNode {
  return (
    <details className="proofs">
      <summary>
        {title} <span className="muted">{systems.map(({ name }) => name).join(', ')}</span>
      </summary>
      {systems.map(({ id, name, proof }) => (
        <p key={id}>
          <b>{name}</b>: receiver {proof.receiver}, dissector {proof.dissector}.{' '}
          <span className="muted">{proof.basis}</span>{' '}
          {proof.missing && <span className="warning">Partial: {proof.missing}</span>}
        </p>
      ))}
    </details>
  );
}

export function AboutDialog(): ReactNode {
  return (
    <Dialog title={`Baudscope ${version}`} description={SAFETY_NOTE} className="help" isReadFirst>
      {Object.entries(CONTROLS).map(([place, controls]) => (
        <section key={place}>
          <h3>{place}</h3>
          <dl className="controls">
            {controls.map(([control, effect]) => (
              <div key={control}>
                <dt>
                  <kbd>{control}</kbd>
                </dt>
                <dd>{effect}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
      <h3>Filters</h3>
      <p>
        Type words, or compare fields: <code>mmsi == 232001234 and speed &gt; 5</code>, <code>check != ok</code>,{' '}
        <code>name ~ ferry</code>. A field’s key alone, such as <code>error</code>, finds the frames that have it.
      </p>
      <h3>How far each system is proven</h3>
      <div>
        {Object.entries({ Main: MAIN_SYSTEMS, ...FAMILIES }).map(([title, systems]) => (
          <Proofs key={title} title={title} systems={systems} />
        ))}
      </div>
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
