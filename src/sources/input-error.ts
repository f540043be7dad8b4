/** A fault in what the user gave, worded for them. `needs` names what would mend it, where something would. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly needs?: 'browser-decoder' | 'sample-rate' | 'system',
  ) {
    super(message);
  }
}
