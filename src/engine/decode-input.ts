import type { Description, Overrides } from '../sources/description';
import type { Input } from '../sources/open';
import { decodeLog } from './decode-log';
import { decodeRecording, type DecodeListener, type DecodeRequest, type Outcome } from './decode-recording';
import { decodeWords } from './decode-words';

export interface InputOutcome extends Outcome {
  /** What the input proved to be. */
  description: Description;
}

/** Decodes a recording or a log. Where "IQ or stereo" was a guess that gave nothing, it tries the other reading. */
export async function decodeInput(
  input: Input,
  overrides: Overrides,
  request: DecodeRequest,
  listener: DecodeListener & { onOpen?(description: Description): void },
): Promise<InputOutcome> {
  const opened = await input.open(overrides);
  const { description } = opened;
  listener.onOpen?.(description);
  if ('lines' in opened) return { ...(await decodeLog(opened, request, listener)), description };
  if ('readWords' in opened) return { ...(await decodeWords(opened, request, listener)), description };

  const outcome = await decodeRecording(opened, request, listener);
  const { kind, rawType, sampleCount, distinctChannels } = opened.description;
  const wasReadWhole = sampleCount !== undefined && outcome.sampleCount !== undefined;
  const hasOtherReading = kind.origin === 'guess' && !rawType && (kind.value === 'iq' || distinctChannels.length === 2);
  if (outcome.goodCount + outcome.failedCount > 0 || !wasReadWhole || !hasOtherReading)
    return { ...outcome, description };

  const otherKind = kind.value === 'iq' ? 'audio' : 'iq';
  const other = await input.open({ ...overrides, kind: otherKind });
  if (!('read' in other)) return { ...outcome, description };
  const second = await decodeRecording(other, request, listener);
  const reading = otherKind === 'iq' ? 'I and Q' : 'two sound channels';
  if (second.goodCount === 0)
    return { ...outcome, whyNothing: [...outcome.whyNothing, `Nor did it decode as ${reading}.`], description };
  const notices = [`Its two channels decode as ${reading}, not as they first seemed.`, ...second.notices];
  return { ...second, notices, description: { ...other.description, kind: { value: otherKind, origin: 'content' } } };
}
