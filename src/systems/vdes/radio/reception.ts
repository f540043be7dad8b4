/** A burst as a frame. The tags are stored in sessions and links. */
import { packBits } from '../../../coding/bits';
import { powerToDb } from '../../../dsp/decibels';
import type { Reception } from '../../system-code';
import { durationOf, hasGoldCode, symbolRateOf } from '../link/links';
import type { Reading } from './demodulator';

/** In percent, to two figures. */
function percent(share: number): number {
  return Number((100 * share).toPrecision(2));
}

function peakError({ fit }: Reading): number {
  const points = fit.points();
  let peak = 0;
  for (let at = 0; at < points.length; at += 2) {
    peak = Math.max(peak, (points[at] - fit.means[at]) ** 2 + (points[at + 1] - fit.means[at + 1]) ** 2);
  }
  return Math.sqrt(peak);
}

export function receptionOf(reading: Reading, sampleRateHz: number, laneHz: number): Reception {
  const { sync, carrier, fit, packet, bitErrors } = reading;
  const { link } = sync;
  const symbolRateHz = symbolRateOf(link);
  const tags: Record<string, number> = { link: link.id, evm: percent(1 / Math.sqrt(fit.snr)) };
  if (bitErrors !== undefined) Object.assign(tags, { peakEvm: percent(peakError(reading)), bitErrors });
  if (hasGoldCode(link)) tags.goldCode = sync.goldCode;
  if (link.service === 'downlink') tags.drift = Math.round(carrier.sweep * symbolRateHz ** 2) + 0;
  return {
    bits: packBits(packet?.bits ?? []),
    check: !packet ? 'none' : packet.isRight ? 'ok' : 'failed',
    timeS: (sync.first - sync.step / 2) / sampleRateHz,
    durationS: durationOf(link),
    signalOffsetHz: laneHz || undefined,
    bandwidthHz: Math.round(link.chipRateHz * (1 + link.rollOff)),
    snrDb: powerToDb(fit.snr),
    levelDbfs: powerToDb(fit.signal),
    frequencyErrorHz: sync.carrierHz + carrier.cycles * symbolRateHz - laneHz,
    tags,
  };
}
