import * as Tabs from '@radix-ui/react-tabs';
import { useState, type ReactNode } from 'react';
import { Empty, Pane } from '../controls/Pane';
import { MapView } from '../map/MapView';
import { Split } from '../shell/Split';
import { useStoreQuery } from '../state/queries';
import { PanelView } from './PanelView';
import { SlotMap } from './SlotMap';
import { SystemOptions } from './SystemOptions';

function showPanel(index: number): void {
  document.getElementById(`panel-${index}`)?.scrollIntoView({ behavior: 'smooth', block: 'nearest', inline: 'start' });
}

/** What the frames add up to: the station, the ships, the calls. */
export function SummaryPane(): ReactNode {
  const overview = useStoreQuery(['overview'], (store) => store.overview(), true);
  const [chosen, setChosen] = useState('');
  const { systems = [], places = [], slots = [] } = overview ?? {};
  const tabs = systems.flatMap(({ id, name, sections }) =>
    sections.map(({ title, panels }, index) => ({
      panelTitles: panels.map((panel) => panel.title),
      key: `${id}-${index}`,
      title: systems.length > 1 && !title.includes(name) ? `${name}: ${title}` : title,
      render: (): ReactNode => (
        <div className="panels">
          {panels.map((panel, at) => (
            <PanelView key={panel.title} id={`panel-${at}`} panel={panel} />
          ))}
        </div>
      ),
    })),
  );
  if (slots.length > 0)
    tabs.push({ key: 'slots', title: 'Slots', panelTitles: [], render: () => <SlotMap slots={slots} /> });
  const active = tabs.find(({ key }) => key === chosen) ?? tabs.at(0);

  const tools = active && (
    <>
      <Tabs.List className="tabs" aria-label="Summaries">
        {tabs.map(({ key, title }) => (
          <Tabs.Trigger key={key} value={key}>
            {title}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <div className="tabs jumps spacer wide-only">
        {active.panelTitles.length > 1 &&
          active.panelTitles.map((title, at) => (
            <button key={title} type="button" onClick={() => showPanel(at)}>
              {title}
            </button>
          ))}
      </div>
      <SystemOptions ids={systems.map(({ id }) => id)} />
    </>
  );
  const content = active && (
    <Tabs.Content key={active.key} value={active.key} className="fill" tabIndex={-1}>
      {active.render()}
    </Tabs.Content>
  );
  return (
    <Tabs.Root className="fill" value={active?.key ?? ''} onValueChange={setChosen}>
      <Pane
        title="Summary"
        className="summary"
        tools={tools ?? (systems.length > 0 && <SystemOptions ids={systems.map(({ id }) => id)} />)}
      >
        {!content ? (
          <Empty
            title="Nothing to sum up yet"
            lines={['Stations, ships and calls gather here as good frames come in.']}
          />
        ) : (
          <Split
            name="summary"
            orientation="horizontal"
            parts={[['panels', 62, content], places.length > 0 && ['map', 38, <MapView key="map" places={places} />]]}
          />
        )}
      </Pane>
    </Tabs.Root>
  );
}
