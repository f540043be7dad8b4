import { Fragment, type ReactNode } from 'react';
import { Group, Panel, Separator, useDefaultLayout, type LayoutStorage } from 'react-resizable-panels';
import { useMedia } from '../controls/use-media';
import { prefer, usePreferences } from '../state/preferences';

type Part = readonly [id: string, share: number, content: ReactNode];

const storage: LayoutStorage = {
  getItem: (key) => usePreferences.getState().layouts[key] ?? null,
  setItem: (key, value) => prefer({ layouts: { ...usePreferences.getState().layouts, [key]: value } }),
};

/** Panes that the user can resize; on a phone, one under another. A part that is false is left out. */
export function Split({
  name,
  orientation,
  parts,
}: {
  name: string;
  orientation: 'horizontal' | 'vertical';
  parts: readonly (Part | false)[];
}): ReactNode {
  const present = parts.filter((part) => part !== false);
  const total = present.reduce((sum, [, share]) => sum + share, 0);
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: name,
    panelIds: present.map(([id]) => id),
    storage,
    onlySaveAfterUserInteractions: true,
  });
  if (useMedia('(max-width: 860px)')) return present.map(([id, , content]) => <Fragment key={id}>{content}</Fragment>);
  return (
    <Group key={present.length} className="split" {...{ orientation, defaultLayout, onLayoutChanged }}>
      {present.map(([id, share, content], index) => (
        <Fragment key={id}>
          {index > 0 && <Separator className="separator" aria-label={`Resize ${id}`} />}
          <Panel
            id={id}
            className="fill"
            defaultSize={`${(100 * share) / total}%`}
            minSize={orientation === 'vertical' ? 110 : 200}
          >
            {content}
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
