/** For slow, narrow signals: the last seconds are kept as complex samples, and looked over at fixed intervals. */
import { powerToDb } from '../../dsp/decibels';
import { downconverter } from '../../dsp/downconverter';
import { History } from '../../dsp/history';
import { Chain, type Lanes, type Stage } from '../../dsp/stage';
import type { Trace } from '../../frame/trace';
import type { Receiver, ReceiverContext, Reception } from '../system-code';

/** How a mode's input becomes the complex samples that are kept. */
export interface Tuning {
  stage: Stage;
  rateHz: number;
  /** The frequency in the input that is 0 Hz in the samples. */
  centerHz: number;
  /** Where in the samples signals are sought. */
  lowHz: number;
  highHz: number;
  /** Turns a level in the samples into that in the input. */
  gainDb: number;
}

export interface Baseband extends Tuning {
  history: History;
}

export interface Watcher {
  /** Called once a hop. After the end of the input it is called on over silence, for `flushS`. */
  look(nowS: number): void;
  /** From the samples alone, so that it also serves for a frame that was heard in an earlier run. */
  traceOf(reception: Reception): Trace;
}

export interface WatchPlan {
  hopS: number;
  /** The furthest that a look or a trace goes back. */
  memoryS: number;
  flushS: number;
  create(band: Baseband, emit: (reception: Reception) => void): Watcher;
}

/** Of the kept samples' rate: the flat band, and where the stop band begins. */
const PASS_SHARE = 0.875;
const STOP_SHARE = 1.1;

/** A band of real audio, or with two lanes a sideband of a channel. */
export function bandTuning(inputRateHz: number, centerHz: number, rateHz: number, lanes: Lanes = 1): Tuning {
  const bandwidthHz = PASS_SHARE * rateHz;
  const shape = { bandwidthHz, stopBandwidthHz: STOP_SHARE * rateHz, outputRateHz: rateHz };
  return {
    stage: downconverter(lanes, inputRateHz, centerHz, shape),
    rateHz,
    centerHz,
    lowHz: -bandwidthHz / 2,
    // Slow audio holds mirror images above half its rate.
    highHz: Math.min(bandwidthHz / 2, inputRateHz / 2 - centerHz),
    // A real tone leaves half of its power at its negative frequency.
    gainDb: lanes === 1 ? powerToDb(2) : 0,
  };
}

/** An IQ channel as it comes. */
export function channelTuning(rateHz: number, captureHz: number): Tuning {
  return { stage: new Chain([]), rateHz, centerHz: 0, lowHz: -captureHz, highHz: captureHz, gainDb: 0 };
}

/** With a demodulator or filter in front. */
export function tuningAfter(first: Stage, tuning: Tuning): Tuning {
  return { ...tuning, stage: new Chain([first, tuning.stage]) };
}

export function windowReceiver(context: ReceiverContext, tuning: Tuning, plan: WatchPlan): Receiver {
  const { stage, rateHz } = tuning;
  const { sought } = context;
  const history = new History(2, Math.ceil(plan.memoryS * rateHz));
  const emit = (reception: Reception): void => context.emit(reception, () => watcher.traceOf(reception));
  const watcher = plan.create({ history, ...tuning }, emit);
  let hopCount = 0;
  const lookUntil = (endS: number): void => {
    while ((hopCount + 1) * plan.hopS <= endS) watcher.look(++hopCount * plan.hopS);
  };
  const catchUp = (): void => lookUntil(history.end / rateHz);
  return {
    push: (samples) => history.append(stage.process(samples), sought ? undefined : catchUp),
    end: () => (sought ? emit(sought) : lookUntil(history.end / rateHz + plan.flushS)),
  };
}
