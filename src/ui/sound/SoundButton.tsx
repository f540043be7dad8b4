import { AudioLines } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { useApp, type FileSource } from '../state/app';

const SoundDialog = lazy(() => import('./SoundDialog'));

function hasProgramme({ description: { kind, channelCount } }: FileSource): boolean {
  return kind.value === 'logic' || kind.value === 'words' || (kind.value === 'audio' && channelCount >= 2);
}

function Opener({ source }: { source: FileSource }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className="quiet"
        aria-label="Sound"
        title="Meter, convert and save the sound"
        onClick={() => setIsOpen(true)}
      >
        <AudioLines /> <span className="wide-only">Sound</span>
      </button>
      <Suspense>{isOpen && <SoundDialog source={source} onClose={() => setIsOpen(false)} />}</Suspense>
    </>
  );
}

export function SoundButton(): ReactNode {
  const source = useApp((state) => state.source);
  const sessionId = useApp((state) => state.sessionId);
  return source?.kind === 'file' && hasProgramme(source) && <Opener key={sessionId} source={source} />;
}
