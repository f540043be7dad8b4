import type { SystemCode } from '../system-code';
import { payloadOf } from './armour';
import { createDissector } from './dissector';
import { NMEA_LOG } from './nmea';
import { createNmeaWriter } from './nmea-writer';
import { AudioDemodulator } from './radio/audio-demodulator';
import { BurstReceiver } from './radio/burst-receiver';
import { IqDemodulator } from './radio/iq-demodulator';
import { AisSummarizer } from './summary/summarizer';
import { modulateAudio, modulateIq } from './transmit/modulators';

export const code: SystemCode<string | undefined> = {
  receivers: {
    gmsk: (context) => new BurstReceiver(context, new IqDemodulator()),
    discriminator: (context) => new BurstReceiver(context, new AudioDemodulator(context.sampleRateHz)),
  },
  modulators: { gmsk: modulateIq, discriminator: modulateAudio },
  createDissector,
  createSummarizer: () => new AisSummarizer(),
  raw: (frame) => payloadOf(frame.bits),
  logFormats: [NMEA_LOG],
  writers: { nmea: createNmeaWriter },
};
