/** What can go wrong with a live source. The page has a remedy for each. */
export type LiveFaultKind =
  | 'no-webusb'
  | 'insecure-origin'
  | 'chooser-cancelled'
  | 'access-denied'
  | 'claimed'
  | 'unknown-tuner'
  | 'unplugged'
  | 'usb-failure'
  | 'bad-setting'
  | 'microphone-refused'
  | 'no-microphone'
  | 'microphone-busy'
  | 'microphone-lost';

/** An error's name is all of its kind that crosses from a worker, so the name is the kind. */
export class LiveFault extends Error {
  constructor(
    override readonly name: LiveFaultKind,
    message = '',
  ) {
    super(message);
  }
}
