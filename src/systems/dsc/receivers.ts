/** Each mode brings its input to complex samples round the two tones, for the one tone receiver. */
import { powerToDb } from '../../dsp/decibels';
import { downconverter } from '../../dsp/downconverter';
import { FmDiscriminator } from '../../dsp/fm-discriminator';
import { History } from '../../dsp/history';
import { Chain, type Stage } from '../../dsp/stage';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import { HF_CAPTURE_HZ, VHF_BANDWIDTH_HZ } from './index';
import { AUDIO_CENTER_HZ, HF_MODEM, MODULATION_INDEX, VHF_MODEM } from './modems';
import { MEMORY_BITS, ToneReceiver, type TonePlan } from './tone-receiver';

const VHF_PLAN: TonePlan = { ...VHF_MODEM, sampleRateHz: 4800, reachHz: 0 };
const VHF_TONE_BAND = { bandwidthHz: 2200, stopBandwidthHz: 3600, outputRateHz: VHF_PLAN.sampleRateHz };

/** An SSB receiver's audio: tones are sought with their middle from 400 to 3000 Hz. */
const HF_AUDIO_PLAN: TonePlan = { ...HF_MODEM, sampleRateHz: 3200, reachHz: 1300 };
const HF_AUDIO_BAND = { bandwidthHz: 2800, stopBandwidthHz: 3500, outputRateHz: HF_AUDIO_PLAN.sampleRateHz };
/** Past the channel's own reach, so that a call on the next channel is known for what it is. */
const HF_IQ_REACH_HZ = 550;

/** A real tone leaves half of its power at its negative frequency. */
const REAL_TONE_DB = powerToDb(2);

function behind(stage: Stage, receiver: Receiver): Receiver {
  return { push: (samples) => receiver.push(stage.process(samples)), end: () => receiver.end() };
}

function inAudio(reception: Reception): Reception {
  const { signalOffsetHz = 0, levelDbfs = 0 } = reception;
  return { ...reception, signalOffsetHz: AUDIO_CENTER_HZ + signalOffsetHz, levelDbfs: levelDbfs + REAL_TONE_DB };
}

export function vhfAudioReceiver(context: ReceiverContext): Receiver {
  const tones = new ToneReceiver(VHF_PLAN, (reception, trace) => context.emit(inAudio(reception), trace));
  return behind(downconverter(1, context.sampleRateHz, AUDIO_CENTER_HZ, VHF_TONE_BAND), tones);
}

export function hfAudioReceiver(context: ReceiverContext): Receiver {
  const tones = new ToneReceiver(HF_AUDIO_PLAN, (reception, trace) => {
    // Slow audio holds mirror images above half its rate.
    const heard = inAudio(reception);
    if ((heard.signalOffsetHz ?? 0) < context.sampleRateHz / 2) context.emit(heard, trace);
  });
  return behind(downconverter(1, context.sampleRateHz, AUDIO_CENTER_HZ, HF_AUDIO_BAND), tones);
}

export function hfReceiver(context: ReceiverContext): Receiver {
  const plan = { ...HF_MODEM, sampleRateHz: context.sampleRateHz, reachHz: HF_IQ_REACH_HZ };
  return new ToneReceiver(plan, (reception, trace) => {
    if (Math.abs(reception.signalOffsetHz ?? 0) <= HF_CAPTURE_HZ) context.emit(reception, trace);
  });
}

/** The frequency, power and Es/N0 of a carrier of constant envelope, from its second and fourth moments. */
function measureCarrier(samples: Float32Array, sampleRateHz: number): Partial<Reception> {
  const count = samples.length / 2 - 1;
  let [second, fourth, turnRe, turnIm] = [0, 0, 0, 0];
  for (let at = 2; at < samples.length; at += 2) {
    const power = samples[at] ** 2 + samples[at + 1] ** 2;
    second += power / count;
    fourth += power ** 2 / count;
    turnRe += samples[at] * samples[at - 2] + samples[at + 1] * samples[at - 1];
    turnIm += samples[at + 1] * samples[at - 2] - samples[at] * samples[at - 1];
  }
  const signal = Math.sqrt(Math.max(0, 2 * second ** 2 - fourth));
  const noiseInBit = ((second - signal) * VHF_MODEM.baud) / VHF_BANDWIDTH_HZ;
  return {
    frequencyErrorHz: (Math.atan2(turnIm, turnRe) * sampleRateHz) / (2 * Math.PI),
    levelDbfs: powerToDb(signal || second),
    // A fading carrier has no such moments; the figure from the tones then stands.
    ...(signal > 0 && noiseInBit > 0 && { snrDb: powerToDb(signal / noiseInBit) }),
  };
}

export function vhfReceiver(context: ReceiverContext): Receiver {
  const { sampleRateHz } = context;
  const carrier = new History(2, Math.ceil((MEMORY_BITS * sampleRateHz) / VHF_MODEM.baud));
  const toTones = new Chain([
    new FmDiscriminator(sampleRateHz, MODULATION_INDEX * AUDIO_CENTER_HZ),
    downconverter(1, sampleRateHz, AUDIO_CENTER_HZ, VHF_TONE_BAND),
  ]);
  const tones = new ToneReceiver(VHF_PLAN, (reception, trace) => {
    const samples = new Float32Array(2 * Math.round(reception.durationS * sampleRateHz));
    carrier.read(Math.round(reception.timeS * sampleRateHz), samples);
    context.emit({ ...reception, signalOffsetHz: undefined, ...measureCarrier(samples, sampleRateHz) }, trace);
  });
  let done = 0;
  const demodulate = (): void => {
    const { floats, start, end } = carrier;
    tones.push(toTones.process(floats.subarray(2 * (done - start), 2 * (end - start))));
    done = end;
  };
  return { push: (samples) => carrier.append(samples, demodulate), end: () => tones.end() };
}
