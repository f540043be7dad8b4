import type { FieldInfo } from '../../../frame/field';
import type { Layout } from '../../../frame/layout';

/** One type of VDE message: what follows its type and any size field. */
export interface MessageKind {
  name: string;
  layout: Layout;
  /** Records that follow the layout. */
  list?: { info: FieldInfo; entry: FieldInfo; layout: Layout; most: number };
  /** The application's bytes fill the rest. */
  hasData?: boolean;
  /** On VDE-SAT only some types state their size. */
  hasSize?: boolean;
}
