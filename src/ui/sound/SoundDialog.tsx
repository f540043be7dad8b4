import { useEffect, useMemo, type ReactNode } from 'react';
import { ownOrderOf } from '../../engine/programme/own-order';
import { conversionOf } from '../../measure/multichannel/conversion';
import { findingsOf, lfeText, overviewOf } from '../../measure/multichannel/findings';
import { Dialog } from '../controls/Dialog';
import { stopListening } from '../listen/listening';
import type { FileSource } from '../state/app';
import { attempt } from '../state/notices';
import '../styles/sound.css';
import { ChannelTable, OrderChoice } from './Channels';
import { ConversionForm } from './ConversionForm';
import { CorrelationTable } from './CorrelationTable';
import { Player } from './Player';
import { programmeWorker } from './programme-worker';
import { SaveSound } from './SaveSound';
import { cancelJob, useChoices, useMeasured } from './use-programme';

export default function SoundDialog({ source, onClose }: { source: FileSource; onClose: () => void }): ReactNode {
  const { ref, description } = source;
  const { order: givenOrder, to, surroundGain, keepsLfe } = useChoices();
  const own = useMemo(() => ownOrderOf(description), [description]);
  const order = givenOrder ?? own.value;
  const conversion = to === 'none' ? undefined : conversionOf(order, { to, surroundGain, keepsLfe });
  const programme = { order, conversion };
  const { query, fraction } = useMeasured(ref, programme);
  const { data, error, isFetching } = query;
  const readings = data?.readings;
  const current = query.isPlaceholderData || error ? undefined : data;
  const findings = readings ? findingsOf(readings, order) : [];
  useEffect(() => {
    attempt(stopListening());
    return () => programmeWorker.stop();
  }, []);

  return (
    <Dialog
      title="Sound"
      description={readings ? overviewOf(readings) : 'Levels, channel order and conversions by ITU-R BS.775.'}
      className="sound"
      onClose={onClose}
    >
      <div className="sound-status">
        {isFetching && (
          <>
            <progress aria-label="Measuring" value={fraction} />
            <button type="button" onClick={() => cancelJob('measure')}>
              Cancel
            </button>
          </>
        )}
        {!isFetching && error?.name === 'AbortError' && (
          <button type="button" onClick={() => void query.refetch()}>
            Measure again
          </button>
        )}
      </div>
      {error && error.name !== 'AbortError' && (
        <p role="alert" className="alert">
          {error.message}
        </p>
      )}
      {readings && (
        <div className="sound-body">
          <div className="stack">
            <section aria-label="Levels">
              <h3>Levels</h3>
              <OrderChoice order={order} origin={givenOrder ? 'user' : own.origin} count={readings.channels.length} />
              <ChannelTable channels={readings.channels} order={order} />
              {findings.map((finding) => (
                <p key={finding} className="warning">
                  {finding}
                </p>
              ))}
            </section>
            <CorrelationTable correlation={readings.correlation} order={order} />
          </div>
          <div className="stack">
            <Player fileRef={ref} readings={readings} order={order} surroundGain={surroundGain} />
            <section aria-label="Conversion">
              <h3>Conversion</h3>
              <ConversionForm order={order} conversion={conversion} />
              <SaveSound fileRef={ref} programme={programme} to={to} peak={current?.peak} />
            </section>
            <section aria-label="LFE band">
              <h3>
                LFE band {current?.lfe && <b className={`lfe-verdict ${current.lfe.verdict}`}>{current.lfe.verdict}</b>}
              </h3>
              {current?.lfe && <p>{lfeText(current.lfe)}</p>}
              {!order.includes('LFE') && <p className="muted">Name a channel LFE to check its band.</p>}
            </section>
          </div>
        </div>
      )}
    </Dialog>
  );
}
