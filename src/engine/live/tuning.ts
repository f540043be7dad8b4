/** Where to centre a radio so that a wanted channel is clear of both its DC spike and the edges of its band. */
import { SYSTEMS } from '../../systems/registry';
import type { IqMode } from '../../systems/system';

const IQ_MODES = SYSTEMS.flatMap(({ modes }) => modes.filter((mode): mode is IqMode => mode.input === 'iq'));
/** Beyond this share of the rate from the centre, an RTL-SDR's filter falls off. */
const USABLE_SHARE = 0.42;
const NARROW_CHANNEL_HZ = 25_000;
const SPIKE_CLEARANCE_HZ = 5000;

function widthAt(frequencyHz: number): number {
  const modes = IQ_MODES.filter(({ bands }) =>
    bands?.some(({ fromHz, toHz }) => frequencyHz >= fromHz && frequencyHz <= toHz),
  );
  return Math.max(NARROW_CHANNEL_HZ, ...modes.map(({ signalBandwidthHz }) => signalBandwidthHz));
}

export function isWellPlaced(frequencyHz: number, centerHz: number, sampleRateHz: number): boolean {
  const distanceHz = Math.abs(frequencyHz - centerHz);
  const halfHz = widthAt(frequencyHz) / 2;
  return distanceHz >= halfHz + SPIKE_CLEARANCE_HZ && distanceHz + halfHz <= USABLE_SHARE * sampleRateHz;
}

/** Other known channels are spared the spike too, where that can be done. A channel that fills the band is centred. */
export function centerFor(frequencyHz: number, sampleRateHz: number): number {
  const centers = [1 / 4, 1 / 6, -1 / 4, -1 / 6, 1 / 8]
    .map((share) => frequencyHz - 1000 * Math.round((share * sampleRateHz) / 1000))
    .filter((centerHz) => centerHz > 0 && isWellPlaced(frequencyHz, centerHz, sampleRateHz));
  const isClear = (centerHz: number): boolean =>
    IQ_MODES.every(({ channels, signalBandwidthHz }) =>
      channels.every((one) => Math.abs(one.frequencyHz - centerHz) > signalBandwidthHz / 2 + SPIKE_CLEARANCE_HZ),
    );
  return centers.find(isClear) ?? centers.at(0) ?? frequencyHz;
}
