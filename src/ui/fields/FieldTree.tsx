import { ChevronDown, ChevronRight, TriangleAlert } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { fieldText, type Field } from '../../frame/field';
import { flatten, type Path, type Placed } from './field-paths';

/** In a long tree, a field with more children than this starts closed, and so does all that lies this deep. */
const MOST_OPEN_CHILDREN = 14;
const OPEN_DEPTH = 2;
const LONG_TREE_ROWS = 48;

interface FieldTreeProps {
  fields: readonly Field[];
  selected: Path | undefined;
  onSelect: (path: Path) => void;
}

const keyOf = ({ field, path }: Placed): string => `${path.length} ${field.info.label}`;

export function FieldTree({ fields, selected, onSelect }: FieldTreeProps): ReactNode {
  // By label, so that what the user opened stays open from frame to frame.
  const [toggled, setToggled] = useState<Record<string, boolean | undefined>>({});
  const tree = useRef<HTMLDivElement>(null);
  const selectedKey = selected?.join('-');
  const holdsSelection = (path: Path): boolean => selectedKey?.startsWith(`${path.join('-')}-`) ?? false;
  const isShort = flatten(fields).length < LONG_TREE_ROWS;
  const isOpen = (placed: Placed): boolean =>
    holdsSelection(placed.path) ||
    (toggled[keyOf(placed)] ??
      (isShort || (placed.path.length <= OPEN_DEPTH && placed.field.children.length <= MOST_OPEN_CHILDREN)));
  const rows = flatten(fields, isOpen);
  const at = rows.findIndex(({ path }) => path.join('-') === selectedKey);
  useEffect(
    () => void tree.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' }),
    [selectedKey],
  );

  const setOpen = (placed: Placed, open: boolean): void => setToggled({ ...toggled, [keyOf(placed)]: open });
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = at < 0 ? undefined : rows[at];
    const target = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key];
    if (target !== undefined) onSelect(rows[Math.max(0, Math.min(rows.length - 1, target))].path);
    else if (row && event.key === 'ArrowRight') setOpen(row, true);
    else if (row && event.key === 'ArrowLeft' && row.field.children.length > 0 && isOpen(row)) setOpen(row, false);
    else if (row && event.key === 'ArrowLeft' && row.path.length > 1) onSelect(row.path.slice(0, -1));
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={tree}
      className="field-tree"
      role="tree"
      aria-label="Field tree"
      tabIndex={0}
      aria-activedescendant={at < 0 ? undefined : `field-${selectedKey}`}
      onKeyDown={onKeyDown}
    >
      {rows.map((placed, index) => {
        const { field, path } = placed;
        const open = field.children.length > 0 ? isOpen(placed) : undefined;
        return (
          <div
            key={path.join('-')}
            id={`field-${path.join('-')}`}
            role="treeitem"
            aria-level={path.length}
            aria-selected={index === at}
            aria-expanded={open}
            className={`field-row${field.shape === 'value' ? '' : ' group'}`}
            onClick={() => onSelect(path)}
          >
            <span className="field-label" style={{ paddingLeft: 14 * (path.length - 1) }}>
              <span className="twisty" onClick={() => setOpen(placed, !open)}>
                {open !== undefined && (open ? <ChevronDown /> : <ChevronRight />)}
              </span>
              {field.info.label}
            </span>
            <span className={field.value === null ? 'field-value muted' : 'field-value'}>
              {field.warning && (
                <TriangleAlert className="warning" role="img" aria-label={field.warning} aria-hidden={false} />
              )}
              {fieldText(field)}
            </span>
          </div>
        );
      })}
    </div>
  );
}
