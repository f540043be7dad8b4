import { FolderOpen, Mic, Usb } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { startSoundCard } from '../live/sound-card';
import { startStick, useAllowedStick } from '../live/stick';
import { openFiles } from './open-files';

/** The three ways in: large on the first screen, small in the header. */
export function SourceButtons({ isLarge = false }: { isLarge?: boolean }): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const stickName = useAllowedStick();
  const button = (label: string, icon: ReactNode, hint: string, onClick: () => void): ReactNode => (
    <button
      type="button"
      className={isLarge ? 'card' : 'quiet'}
      aria-label={label}
      title={isLarge ? undefined : hint}
      onClick={onClick}
    >
      {icon}
      <span className={isLarge ? 'card-title' : 'wide-only'}>{label}</span>
      {isLarge && <span className="muted">{hint}</span>}
    </button>
  );
  return (
    <div className={isLarge ? 'source-cards' : 'button-row'}>
      {button('Open file', <FolderOpen />, 'IQ, audio, a log or a session. Or drop it anywhere.', () =>
        chooser.current?.click(),
      )}
      {button(
        'RTL-SDR',
        <Usb />,
        stickName ? `${stickName} is plugged in and ready.` : 'Receive live from a USB stick.',
        () => startStick(),
      )}
      {button('Sound card', <Mic />, "Decode a receiver's audio, live.", () => startSoundCard())}
      <input
        ref={chooser}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          openFiles([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </div>
  );
}
