import type { ReactNode } from 'react';
import { UNUSED } from '../../frame/speakers';
import { SILENCE_DBFS, type ChannelLevels } from '../../measure/multichannel/channel-meter';
import { LEVEL_COLUMNS, levelCells } from '../../measure/multichannel/findings';
import { reassigned, SIGNALS, USUAL_ORDERS, type Order } from '../../measure/multichannel/order';
import type { Origin } from '../../sources/description';
import { Choice } from '../controls/Choice';
import { Labelled } from '../controls/Labelled';
import { useChoices } from './use-programme';

const SCALE_DBFS = [SILENCE_DBFS, -40, -20, 0];

const reachOf = (dbfs: number | null): string =>
  `${100 * Math.min(1, Math.max(0, 1 - (dbfs ?? -Infinity) / SILENCE_DBFS))}%`;

/** A whole order at once, and the channel where it starts. */
export function OrderChoice({ order, origin, count }: { order: Order; origin: Origin; count: number }): ReactNode {
  const first = Math.max(
    0,
    order.findIndex((signal) => signal !== UNUSED),
  );
  const signals = order.slice(first, order.findLastIndex((signal) => signal !== UNUSED) + 1);
  const shown = signals.join(' ');
  const usual = [...USUAL_ORDERS.values()].filter(({ length }) => length <= count).map((one) => one.join(' '));
  const place = (placed: Order, from: number): void =>
    useChoices.setState({
      order: [...Array<string>(Math.max(0, Math.min(from, count - placed.length))).fill(UNUSED), ...placed],
    });
  return (
    <div className="form-row">
      <Labelled label="Order" origin={origin}>
        <Choice
          value={shown}
          choices={[...new Set([shown, ...usual])].sort().map((text) => [text, text || 'None'])}
          onChange={(text) => place(text.split(' '), first)}
        />
      </Labelled>
      {count > signals.length && (
        <Labelled label="From channel">
          <Choice<number>
            value={first}
            choices={Array.from({ length: count - signals.length + 1 }, (_, from) => [from, String(from + 1)])}
            onChange={(from) => place(signals, from)}
          />
        </Labelled>
      )}
      {origin === 'user' && (
        <button type="button" className="quiet" onClick={() => useChoices.setState({ order: undefined })}>
          Reset order
        </button>
      )}
    </div>
  );
}

export function ChannelTable({ channels, order }: { channels: readonly ChannelLevels[]; order: Order }): ReactNode {
  const choices = [...new Set([UNUSED, ...SIGNALS, ...order])].map((signal) => [signal, signal] as const);
  return (
    <div className="sound-scroller">
      <table className="levels">
        <thead>
          <tr>
            <th scope="col">Channel</th>
            <th scope="col" className="level-scale" aria-label="RMS and peak">
              <div>
                {SCALE_DBFS.map((dbfs) => (
                  <span key={dbfs}>{dbfs}</span>
                ))}
              </div>
            </th>
            {LEVEL_COLUMNS.map((label) => (
              <th key={label} scope="col">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {channels.map((levels, channel) => (
            <tr key={channel}>
              <th scope="row">
                {channel + 1}{' '}
                <Choice
                  label={`Signal of channel ${channel + 1}`}
                  value={order.at(channel) ?? UNUSED}
                  choices={choices}
                  onChange={(signal) => useChoices.setState({ order: reassigned(order, channel, signal) })}
                />
              </th>
              <td>
                <div className={levels.clipCount > 0 ? 'level-bar clipped' : 'level-bar'}>
                  <i style={{ width: reachOf(levels.peakDbfs) }} />
                  <i style={{ width: reachOf(levels.rmsDbfs) }} />
                </div>
              </td>
              {levelCells(levels).map((text, column) => (
                <td key={column}>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
