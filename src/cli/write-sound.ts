import { closeSync, openSync, writeSync } from 'node:fs';
import { decodeInput } from '../engine/decode-input';
import type { ChannelStatus } from '../engine/decoder';
import { SOUND_RATE_HZ } from '../engine/listen-modes';
import { Listener } from '../engine/listener';
import { accessOf, blocksBetween } from '../engine/samples';
import { decodeWithSound, isStudioCapture } from '../engine/sound-of';
import { findMode } from '../engine/systems';
import { InputError } from '../sources/input-error';
import type { Input } from '../sources/open';
import type { PcmParts } from '../sources/pcm-parts';
import type { Recording } from '../sources/recording';
import { encodeSamples, wavHeader } from '../sources/write-samples';
import type { DecodeFlags } from './decode-run';
import { causeOf } from './node-host';
import { pcmFiles, refuseToOverwrite } from './pcm-files';

/** Short, since the squelch decides once a block. */
const BLOCK_S = 0.02;

async function writeHeardSound(
  path: string,
  recording: Recording | undefined,
  channels: readonly ChannelStatus[],
  flags: DecodeFlags,
): Promise<void> {
  if (!recording) throw new InputError('--audio needs a recording, in a file.');
  const access = accessOf(recording);
  const { band } = access;
  const busiest = channels
    .filter((one) => one.goodCount > 0)
    .toSorted((a, b) => b.goodCount - a.goodCount)
    .at(0);
  const heardAs = busiest && findMode(busiest.system, busiest.mode);
  const mode = flags.listen ?? (heardAs?.input === 'iq' ? heardAs.listen : band.kind === 'audio' ? 'wfm' : 'nfm');
  const offsetHz = flags.channel ? flags.channel[0] - (band.centerHz ?? 0) : (busiest?.offsetHz ?? 0);
  if (band.kind === 'iq' && Math.abs(offsetHz) > band.sampleRateHz / 2)
    throw new InputError('--channel lies outside the recorded band.');
  const listener = new Listener(band, { mode, offsetHz, deemphasisUs: flags.deemphasis, squelchDbfs: flags.squelch });
  const layout = { sampleRateHz: SOUND_RATE_HZ, channelCount: 2 };

  let file: number;
  try {
    file = openSync(path, 'w');
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}`);
  }
  writeSync(file, wavHeader(layout));
  let sampleCount = 0;
  for await (const [samples] of blocksBetween(access, 0, Infinity, Math.ceil(BLOCK_S * band.sampleRateHz))) {
    const sound = listener.process(samples);
    writeSync(file, encodeSamples(sound, 's16'));
    sampleCount += sound.length / 2;
  }
  const header = wavHeader({ ...layout, sampleCount });
  writeSync(file, header, 0, header.length, 0);
  closeSync(file);
}

/** What `--audio` writes: a studio capture's own words, or what a radio would make of a recording. */
export class SoundOutput {
  private readonly files: PcmParts;

  constructor(
    private readonly path: string,
    inputPaths: readonly string[],
  ) {
    refuseToOverwrite(path, inputPaths);
    this.files = pcmFiles(path, inputPaths);
  }

  /** Writes a studio capture's sound as it decodes. An input is opened only once, since it may be a pipe. */
  readonly decode: typeof decodeInput = async (input, overrides, request, listener) => {
    const opened = await input.open(overrides);
    const { description } = opened;
    if (!isStudioCapture(description)) {
      const open: Input['open'] = (wanted) => (wanted === overrides ? Promise.resolve(opened) : input.open(wanted));
      return decodeInput({ name: input.name, open }, overrides, request, listener);
    }
    listener.onOpen?.(description);
    try {
      const outcome = await decodeWithSound(opened, request, listener, (block) => this.files.write(block));
      return { ...outcome, description, notices: [...outcome.notices, ...this.files.finish()] };
    } finally {
      // What was recovered before a fault stays a whole file.
      this.files.finish();
    }
  };

  listen(recording: Recording | undefined, channels: readonly ChannelStatus[], flags: DecodeFlags): Promise<void> {
    return writeHeardSound(this.path, recording, channels, flags);
  }
}
