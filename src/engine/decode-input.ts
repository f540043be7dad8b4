import { formatRate } from '../frame/units';
import type { Description, Overrides } from '../sources/description';
import type { Input } from '../sources/open';
import { HIGHEST_AUDIO_RATE_HZ, type Recording } from '../sources/recording';
import { decodeLog } from './decode-log';
import { decodeRecording, type DecodeListener, type DecodeRequest, type Outcome } from './decode-recording';
import { decodeWords } from './decode-words';

/** The rates that sound editors write by default, also over IQ that is far faster. */
const EDITOR_RATES_HZ = [44_100, 48_000];
const HIGHEST_TUNER_RATE_HZ = 3_200_000;

export interface InputOutcome extends Outcome {
  /** What the input proved to be. */
  description: Description;
  /** What must be said of it, beside what the user said, for it to open so again. */
  corrections?: Overrides;
}

interface OtherReading {
  changes: Overrides;
  /** Follows "decodes as". */
  text: string;
}

/** What else a recording could be, where its kind or the meaning of its name was a guess. */
function otherReadingsOf(description: Recording['description']): OtherReading[] {
  const { kind, rawType, distinctChannels, sampleRateHz, centerHz } = description;
  const readings: OtherReading[] = [];
  if (kind.origin !== 'guess' || rawType) return readings;
  if (kind.value === 'iq') readings.push({ changes: { kind: 'audio' }, text: 'two sound channels' });
  if (kind.value === 'audio' && distinctChannels.length === 2)
    readings.push({ changes: { kind: 'iq' }, text: 'I and Q' });
  const namedHz = centerHz?.origin === 'file name' ? centerHz.value : 0;
  const hasEditorRate = sampleRateHz?.origin === 'header' && EDITOR_RATES_HZ.includes(sampleRateHz.value);
  if (readings.length > 0 && hasEditorRate && namedHz > HIGHEST_AUDIO_RATE_HZ && namedHz <= HIGHEST_TUNER_RATE_HZ) {
    const text = `IQ at ${formatRate(namedHz)}, the figure in its name`;
    readings.push({ changes: { kind: 'iq', sampleRateHz: namedHz }, text });
  }
  return readings;
}

function provenBy({ changes }: OtherReading, description: Recording['description']): Description {
  const { kind, sampleRateHz } = description;
  return {
    ...description,
    kind: { ...kind, origin: 'content' },
    sampleRateHz: changes.sampleRateHz ? { value: changes.sampleRateHz, origin: 'file name' } : sampleRateHz,
  };
}

/** Decodes any input. Where a guess about a recording gave nothing, it tries the other readings. */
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
  const wasReadWhole = description.sampleCount !== undefined && outcome.sampleCount !== undefined;
  if (outcome.goodCount + outcome.failedCount > 0 || !wasReadWhole) return { ...outcome, description };

  for (const reading of otherReadingsOf(opened.description)) {
    const other = await input.open({ ...overrides, ...reading.changes });
    if (!('read' in other)) continue;
    const second = await decodeRecording(other, request, listener);
    if (second.goodCount > 0) {
      const notices = [`The file decodes as ${reading.text}, not as it first seemed.`, ...second.notices];
      return { ...second, notices, description: provenBy(reading, other.description), corrections: reading.changes };
    }
    outcome.whyNothing.push(`Nor did it decode as ${reading.text}.`);
    // It was cancelled.
    if (second.sampleCount === undefined) break;
  }
  return { ...outcome, description };
}
