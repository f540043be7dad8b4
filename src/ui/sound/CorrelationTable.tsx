import type { ReactNode } from 'react';
import { UNUSED } from '../../frame/speakers';
import { decimals } from '../../measure/multichannel/findings';
import type { Readings } from '../../measure/multichannel/meters';
import type { Order } from '../../measure/multichannel/order';

/** Any stronger, and the figure on it would be hard to read. */
const STRONGEST_TINT_PERCENT = 40;

function tintOf(value: number): string {
  const colour = value < 0 ? 'var(--alert)' : 'var(--accent)';
  return `color-mix(in srgb, ${colour} ${(STRONGEST_TINT_PERCENT * Math.abs(value)).toFixed(1)}%, transparent)`;
}

export function CorrelationTable({ correlation, order }: Pick<Readings, 'correlation'> & { order: Order }): ReactNode {
  const varying = [...correlation.keys()].filter((channel) => correlation[channel][channel] !== null);
  const labelOf = (channel: number): string =>
    (order.at(channel) ?? UNUSED) === UNUSED ? String(channel + 1) : `${channel + 1} ${order[channel]}`;
  return (
    <section aria-label="Correlation">
      <h3>Correlation</h3>
      {varying.length < 2 ? (
        <p className="muted">It needs sound on two channels or more.</p>
      ) : (
        <div className="sound-scroller" tabIndex={0}>
          <table className="matrix">
            <thead>
              <tr>
                <td />
                {varying.map((channel) => (
                  <th key={channel} scope="col">
                    {labelOf(channel)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {varying.map((row) => (
                <tr key={row}>
                  <th scope="row">{labelOf(row)}</th>
                  {varying.map((column) => {
                    const value = correlation[row][column] ?? 0;
                    return row === column ? (
                      <td key={column} className="muted">
                        1
                      </td>
                    ) : (
                      <td key={column} style={{ background: tintOf(value) }}>
                        {decimals(value, 2)}
                      </td>
                    );
                  })}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}
