/** Each mode brings its input to complex samples round the two tones, for the one tone receiver. */
import { DcBlocker } from '../../dsp/dc-blocker';
import { powerToDb } from '../../dsp/decibels';
import { downconverter } from '../../dsp/downconverter';
import type { FskFormat } from '../../dsp/fsk';
import { Chain, type Stage } from '../../dsp/stage';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import { HF_CAPTURE_HZ } from './index';
import { AUDIO_CENTER_HZ, MODEMS } from './modems';
import { ToneReceiver, type TonePlan } from './tone-receiver';
import { VHF_AUDIO_RATE_HZ, VhfCarrier } from './vhf-carrier';

const VHF_PLAN: TonePlan = { ...MODEMS.vhf, sampleRateHz: 4800, reachHz: 0 };
const VHF_TONE_BAND = { bandwidthHz: 2200, stopBandwidthHz: 3600, outputRateHz: VHF_PLAN.sampleRateHz };

/** An SSB receiver's audio: tones are sought with their middle from 400 to 3000 Hz. */
const HF_AUDIO_PLAN: TonePlan = { ...MODEMS.hf, sampleRateHz: 3200, reachHz: 1300 };
const HF_AUDIO_BAND = { bandwidthHz: 2800, stopBandwidthHz: 3500, outputRateHz: HF_AUDIO_PLAN.sampleRateHz };
/** Past the channel's own reach, so that a call on the next channel is known for what it is. */
const HF_IQ_REACH_HZ = 550;

/** The time constant of the estimate of a tuner's DC offset. */
const DC_MEMORY_BITS = 600;

/** A real tone leaves half of its power at its negative frequency. */
const REAL_TONE_DB = powerToDb(2);

/** A radio tuned straight to the channel has its own spike there. The notch for it is far narrower than any tone. */
function dcBlocker({ sampleRateHz }: ReceiverContext, { baud }: FskFormat): Stage {
  return new DcBlocker((DC_MEMORY_BITS * sampleRateHz) / baud);
}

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
  const plan = { ...MODEMS.hf, sampleRateHz: context.sampleRateHz, reachHz: HF_IQ_REACH_HZ };
  const tones = new ToneReceiver(plan, (reception, trace) => {
    if (Math.abs(reception.signalOffsetHz ?? 0) <= HF_CAPTURE_HZ) context.emit(reception, trace);
  });
  return behind(dcBlocker(context, plan), tones);
}

export function vhfReceiver(context: ReceiverContext): Receiver {
  const carrier = new VhfCarrier(context.sampleRateHz);
  const tones = new ToneReceiver(VHF_PLAN, (reception, trace) => {
    context.emit({ ...reception, signalOffsetHz: undefined, ...carrier.measure(reception) }, trace);
  });
  const toTones = downconverter(1, VHF_AUDIO_RATE_HZ, AUDIO_CENTER_HZ, VHF_TONE_BAND);
  const receiver = behind(new Chain([dcBlocker(context, VHF_PLAN), carrier, toTones]), tones);
  const secondFloats = 2 * context.sampleRateHz;
  return {
    push(samples) {
      for (let at = 0; at < samples.length; at += secondFloats) receiver.push(samples.subarray(at, at + secondFloats));
    },
    end() {
      receiver.push(new Float32Array(2 * VhfCarrier.LATENCY_SAMPLES));
      receiver.end();
    },
  };
}
