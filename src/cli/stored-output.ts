/** The outputs that hold more than frames: a session file, a link, a SigMF excerpt. */
import { excerptOf } from '../engine/excerpt';
import { FrameStore } from '../engine/frame-store';
import { labelledMarksOf } from '../engine/frame-views';
import { probe } from '../engine/probe';
import { accessOf } from '../engine/samples';
import { makeTile } from '../engine/spectrogram';
import type { Settings } from '../engine/systems';
import { isVerified, type Frame } from '../frame/frame';
import { counted } from '../frame/units';
import { encodeSession } from '../session/format/codec';
import { linkOf } from '../session/format/link';
import { LINK_BUDGET, LONGEST_LINK } from '../session/format/signature';
import { sourceNoteOf } from '../session/session';
import { snapshotOf, type SessionView } from '../session/snapshot';
import type { Description } from '../sources/description';
import { InputError } from '../sources/input-error';
import type { Recording } from '../sources/recording';
import type { DecodeFlags } from './decode-run';
import type { FrameExtras, FrameOutput } from './frame-output';
import { print, say } from './terminal';

const OVERVIEW = { rowCount: 256, binCount: 1024 };

export class StoredOutput implements FrameOutput {
  /** Of the first input. */
  view: SessionView | undefined;
  /** Set if there is one input, and it can be read again. */
  recording: Recording | undefined;
  private readonly store: FrameStore;

  constructor(
    private readonly flags: DecodeFlags,
    settings: Settings,
  ) {
    this.store = new FrameStore(settings);
  }

  async add(frames: readonly Frame[], extras?: FrameExtras): Promise<void> {
    const { store } = this;
    if (store.endId + frames.length > store.capacity)
      throw new InputError(`A session holds at most ${counted(store.capacity, 'frame')}.`);
    for (const index of extras?.hidden ?? []) store.hidden.add(store.endId + index);
    for (const [index, text] of extras?.notes ?? []) store.notes.set(store.endId + index, text);
    await store.add(frames);
  }

  describe(description: Description): void {
    const source = sourceNoteOf(description);
    this.view ??= { name: source.name, source, filter: '', plots: {} };
  }

  async finish(): Promise<void> {
    const { store, flags } = this;
    if (!this.view) return;
    await store.setFilter(flags.filter ?? '');
    if (flags.output === 'sigmf') return this.writeExcerpt();
    const session = await snapshotOf(store, await this.withPlots(this.view), store.shownIds);
    if (flags.output === 'session') return print(encodeSession(session));
    const link = linkOf(session, flags.base);
    if (link.length > LONGEST_LINK)
      throw new InputError('These frames are too many for a link: use --filter, or --output session.');
    if (link.length > LINK_BUDGET)
      say(
        `The link has ${counted(link.length, 'character')}, and chat programs may cut it. --output session makes a file instead.`,
      );
    await print(`${link}\n`);
  }

  private async withPlots(view: SessionView): Promise<SessionView> {
    const { store, recording } = this;
    const id =
      store.shownIds.find((one) => isVerified(store.frame(one) ?? { check: 'failed' })) ?? store.shownIds.at(0);
    const selection = view.selection ?? (id === undefined ? undefined : { frame: id });
    if (!recording) return { ...view, selection };
    const access = accessOf(recording);
    const samplesPerRow = Math.ceil((recording.description.sampleCount ?? 1) / OVERVIEW.rowCount);
    const overview =
      access.band.kind === 'logic' ? undefined : await makeTile(access, { firstSample: 0, samplesPerRow, ...OVERVIEW });
    const frame = selection && store.frame(selection.frame);
    return { ...view, selection, plots: { overview, trace: frame && (await probe(access, frame)) } };
  }

  private async writeExcerpt(): Promise<void> {
    const { store, recording } = this;
    if (!recording) throw new InputError('--output sigmf needs one recording, in a file.');
    const access = accessOf(recording);
    const { from: fromS = 0, to: toS = Infinity, channel, bandwidth = access.band.sampleRateHz } = this.flags;
    const offsetHz = channel ? channel[0] - (access.band.centerHz ?? 0) : 0;
    if (Math.abs(offsetHz) > access.band.sampleRateHz / 2)
      throw new InputError('--channel lies outside the recorded band.');
    const box = { fromS, toS, lowHz: offsetHz - bandwidth / 2, highHz: offsetHz + bandwidth / 2 };
    const marks = labelledMarksOf(store, store.shownIds, fromS, toS);
    const blob = await excerptOf(access, box, marks, 'excerpt', recording.description.startUtcMs?.value);
    for await (const piece of blob.stream()) await print(piece);
  }
}
