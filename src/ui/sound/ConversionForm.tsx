import type { ReactNode } from 'react';
import { UNUSED } from '../../frame/speakers';
import type { Conversion } from '../../measure/multichannel/conversion';
import { FORMATS, SURROUND_GAINS, type FormatName } from '../../measure/multichannel/formats';
import type { Order } from '../../measure/multichannel/order';
import { Checkbox } from '../controls/Checkbox';
import { Choice } from '../controls/Choice';
import { Labelled } from '../controls/Labelled';
import { useChoices } from './use-programme';

const TARGETS = [
  ['none', 'None: every channel as it is'] as const,
  ...Object.entries(FORMATS).map(
    ([name, { label }]) =>
      [name as FormatName, name === 'matrix' ? 'Compatibility matrix' : `${name} ${label}`] as const,
  ),
];

function Coefficients({ order, conversion }: { order: Order; conversion: Conversion }): ReactNode {
  const used = [...order.keys()].filter((channel) => order[channel] !== UNUSED);
  return (
    <div className="sound-scroller" tabIndex={0}>
      <table className="matrix" aria-label="Coefficients">
        <thead>
          <tr>
            <td />
            {used.map((channel) => (
              <th key={channel} scope="col">
                {order[channel]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {conversion.outputs.map(({ signal, gains }) => (
            <tr key={signal}>
              <th scope="row">{signal}′</th>
              {used.map((channel) => (
                <td key={channel} className={gains[channel] ? undefined : 'muted'}>
                  {gains[channel] ? gains[channel].toFixed(4) : '0'}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function ConversionForm({ order, conversion }: { order: Order; conversion?: Conversion }): ReactNode {
  const { to, surroundGain, keepsLfe } = useChoices();
  return (
    <>
      <div className="form-row">
        <Labelled label="Convert to">
          <Choice value={to} choices={TARGETS} onChange={(format) => useChoices.setState({ to: format })} />
        </Labelled>
        {to.endsWith('/0') && (
          <Labelled label="Surround gain">
            <Choice<number>
              value={surroundGain}
              choices={SURROUND_GAINS.map((gain) => [gain, gain.toFixed(4)])}
              onChange={(gain) => useChoices.setState({ surroundGain: gain })}
            />
          </Labelled>
        )}
        {conversion && (keepsLfe || order.includes('LFE')) && (
          <Checkbox
            label="Keep LFE"
            checked={keepsLfe}
            onChange={(keeps) => useChoices.setState({ keepsLfe: keeps })}
          />
        )}
      </div>
      {conversion && <Coefficients order={order} conversion={conversion} />}
      {conversion?.notes.map((note) => (
        <p key={note} className="muted">
          {note}
        </p>
      ))}
    </>
  );
}
