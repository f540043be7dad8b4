/** Calls other than distress, each with its repeats and its acknowledgement (ITU-R M.541 Annex 2 §2). */
import type { Column, Panel, TableRow } from '../../frame/report';
import { setBounded } from '../common/bounded';
import { delayText, isWithin, type HeardCall } from './heard-call';
import { EOS } from './symbols';

/** Later than this, a station calls back instead of acknowledging (§2.1.13.1). */
const ANSWER_S = 300;
const MOST_EXCHANGES = 2000;
const MOST_FOLLOWERS = 10;

interface Exchange {
  call: HeardCall;
  /** The call, or its latest repeat. */
  latest: HeardCall;
  followers: HeardCall[];
  answer?: HeardCall;
}

/** An acknowledgement has its call's format, and the two stations change places. A test is answered by a test. */
function keyOf({ format, type }: HeardCall, from?: string, to?: string): string {
  return `${format} ${from} ${to} ${type === 'test' || type === 'test-ack'}`;
}

function statusOf({ call, latest, answer }: Exchange): string | null {
  if (answer) return `${answer.type === 'unable' ? 'Declined' : 'Acknowledged'}${delayText(latest, answer)}`;
  if (call.eos === EOS.request) return 'No answer heard';
  return call.eos === EOS.acknowledgement ? 'Its call was not heard' : null;
}

function rowOf(call: HeardCall, status: string | null): TableRow {
  return { frameId: call.frameId, tone: call.tone, cells: [call.when, call.from ?? null, call.summary, status] };
}

export class Exchanges {
  /** By the id of the first frame. */
  private readonly exchanges = new Map<string, Exchange>();
  /** The latest between each two stations. */
  private readonly open = new Map<string, Exchange>();

  get count(): number {
    return this.exchanges.size;
  }

  add(call: HeardCall): void {
    const answers = call.eos === EOS.acknowledgement;
    const key = answers ? keyOf(call, call.to, call.from) : keyOf(call, call.from, call.to);
    const known = this.open.get(key);
    if (known && known.followers.length < MOST_FOLLOWERS && isWithin(known.latest, call, ANSWER_S)) {
      const isAnswer = answers && known.call.eos === EOS.request && call.to !== undefined;
      const isRepeat = !known.answer && call.summary === known.call.summary;
      if (isAnswer) known.answer ??= call;
      if (isRepeat) known.latest = call;
      if (isAnswer || isRepeat) return void known.followers.push(call);
    }
    const exchange = { call, latest: call, followers: [] };
    setBounded(this.exchanges, String(call.frameId), exchange, MOST_EXCHANGES);
    if (!answers) setBounded(this.open, key, exchange, MOST_EXCHANGES);
  }

  panel(time: Column): Panel {
    const rows = [...this.exchanges.values()].reverse().map((exchange) => ({
      ...rowOf(exchange.call, statusOf(exchange)),
      children: exchange.followers.map((call) => rowOf(call, call.eos === EOS.acknowledgement ? null : 'Repeat')),
    }));
    return {
      kind: 'table',
      title: 'Calls',
      columns: [time, { label: 'From' }, { label: 'Call' }, { label: 'Status' }],
      rows,
    };
  }
}
