import { valuesOf, type Dissection, type FieldValue, type FieldValues } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import type { Dissectors } from '../dissectors';

/** A frame under a filter. It is dissected only if the filter asks for something that needs it. */
export class Subject {
  constructor(
    private readonly dissectors: Dissectors,
    readonly id: number,
    readonly frame: Frame,
    private readonly carried: unknown,
    readonly note: string | undefined,
    private known: { dissection?: Dissection; values?: FieldValues } = {},
  ) {}

  get dissection(): Dissection {
    return (this.known.dissection ??= this.dissectors.dissect(this.frame, this.carried));
  }

  get values(): FieldValues {
    return (this.known.values ??= valuesOf(this.dissection.fields));
  }

  get raw(): string {
    return this.dissectors.raw(this.frame);
  }
}

/** What every frame has. A field of the same name is reached as `fields.name`. */
export const FRAME_KEYS: ReadonlyMap<string, (subject: Subject) => FieldValue | undefined> = new Map(
  Object.entries<(subject: Subject) => FieldValue | undefined>({
    number: ({ id }) => id + 1,
    system: ({ frame }) => frame.system,
    check: ({ frame }) => frame.check,
    time: ({ frame }) => frame.timeS,
    frequency: ({ frame }) => frame.frequencyHz,
    snr: ({ frame }) => frame.snrDb,
    level: ({ frame }) => frame.levelDbfs,
    frequencyError: ({ frame }) => frame.frequencyErrorHz,
    sender: (subject) => subject.dissection.sender,
    summary: (subject) => subject.dissection.summary,
    raw: (subject) => subject.raw,
    note: (subject) => subject.note,
  }),
);
