/** For each thing that can go wrong with a live source, what to do about it on the user's own system. */
import type { LiveFaultKind } from '../../sources/live-fault';
import { notify } from '../state/notices';

type Platform = 'windows' | 'linux' | 'mac' | 'other';

function platform(): Platform {
  const agent = navigator.userAgent;
  if (/Android|CrOS|iPhone|iPad/.test(agent)) return 'other';
  return /Windows/.test(agent) ? 'windows' : /Mac OS/.test(agent) ? 'mac' : /Linux|BSD/.test(agent) ? 'linux' : 'other';
}

const ZADIG =
  'On Windows the stick needs the WinUSB driver: install it with Zadig on "Bulk-In, Interface (Interface 0)", and plug the stick in again.';

const REMEDIES: Record<LiveFaultKind, { all: string } & Partial<Record<Platform, string>>> = {
  'no-webusb': {
    all: 'This browser has no WebUSB, which an RTL-SDR needs. Use Chrome, Edge or Opera on a computer or on Android; or record with rtl_sdr, and open the file here.',
  },
  'insecure-origin': {
    all: 'A browser gives devices only to pages on https or localhost. Open the app over https, or run "baudscope serve" on this machine.',
  },
  'chooser-cancelled': {
    all: 'No stick was chosen. Plug it in, try again, and pick "RTL2838" or "Blog V4" from the list.',
    windows: `If it is not listed: ${ZADIG}`,
  },
  'access-denied': {
    all: 'The system denies the browser access to the stick.',
    windows: ZADIG,
    linux:
      'Put SUBSYSTEM=="usb", ATTRS{idVendor}=="0bda", MODE="0660", GROUP="plugdev" in /etc/udev/rules.d/20-rtlsdr.rules, join that group, and plug the stick in again. ' +
      'A Snap browser also needs "snap connect chromium:raw-usb".',
  },
  claimed: {
    all: 'Something else holds the stick. Close any other tab or SDR program that uses it.',
    windows: `If there is none: ${ZADIG}`,
    linux:
      'If there is none, it is the kernel\'s television driver: run "sudo rmmod dvb_usb_rtl28xxu", and blacklist that module to keep it off.',
  },
  'unknown-tuner': {
    all: "This stick's tuner is not supported: only the R820T, R860 and R828D are, and not the E4000 or FC0012. Record with rtl_sdr, and open the file here.",
  },
  unplugged: {
    all: 'The stick was unplugged. Every frame and the recording so far are kept; plug it in again, and reception goes on.',
  },
  'usb-failure': {
    all: 'The stick does not answer. Plug it in again, if you can straight into the computer and not into a hub.',
  },
  'bad-setting': { all: '' },
  'microphone-refused': {
    all: 'The browser may not use the sound input. Allow the microphone in the site settings, at the left of the address bar, and try again.',
    mac: 'The browser must also be allowed in System Settings, under Privacy & Security, Microphone.',
    windows: 'Desktop apps must also be allowed in Settings, under Privacy & security, Microphone.',
  },
  'no-microphone': {
    all: 'No sound input was found. Connect a sound card, or set up a virtual cable from your SDR program.',
  },
  'microphone-busy': {
    all: 'The sound input cannot be started. Close any program that holds it alone, or choose another input or rate.',
  },
  'microphone-lost': { all: 'The sound input has gone. Every frame is kept; connect it again, and reception goes on.' },
};

export function remedyFor({ name, message }: Pick<Error, 'name' | 'message'>): string {
  if (!(name in REMEDIES) || name === 'bad-setting') return message;
  const remedy = REMEDIES[name as LiveFaultKind];
  return [remedy.all, remedy[platform()], name === 'usb-failure' && message && `(${message})`]
    .filter(Boolean)
    .join(' ');
}

export function attemptLive(job: Promise<unknown>): void {
  job.catch((error: Error) => error.name !== 'WorkerGone' && notify('error', remedyFor(error)));
}
