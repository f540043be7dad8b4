/** Sticks that the driver would mistake. */
import { hasUpconverter } from './settings';

const I2C_BLOCK = 0x600;
/** The tuner's VCO fine-tune field is in its fifth register, with the bits reversed on the wire. */
const FINE_TUNE_BYTE = 4;
const FINE_TUNE_MASK = 0x0c;
const FINE_TUNE_PLUS_ONE: Record<number, number> = { 0x00: 0x08, 0x08: 0x04, 0x04: 0x0c, 0x0c: 0x0c };

/** The V4L's tuner answers as an R820T, but its fine tune rests at 1 and not 2: uncorrected, it tunes an octave low. */
function withFineTuneRaised(device: USBDevice): USBDevice['controlTransferIn'] {
  return async (setup, length) => {
    const result = await device.controlTransferIn(setup, length);
    if (setup.index === I2C_BLOCK && result.data && result.data.byteLength > FINE_TUNE_BYTE) {
      const byte = result.data.getUint8(FINE_TUNE_BYTE);
      result.data.setUint8(FINE_TUNE_BYTE, (byte & ~FINE_TUNE_MASK) | FINE_TUNE_PLUS_ONE[byte & FINE_TUNE_MASK]);
    }
    return result;
  };
}

export function asTheDriverExpects(device: USBDevice): USBDevice {
  const changes: Partial<USBDevice> = {
    // Windows may give no manufacturer, without which the driver does not know a V4.
    ...(hasUpconverter(device) && { manufacturerName: 'RTLSDRBlog' }),
    ...(device.productName === 'Blog V4L' && { controlTransferIn: withFineTuneRaised(device) }),
  };
  return new Proxy(device, {
    get(target, key: keyof USBDevice): unknown {
      const member: unknown = Reflect.get(key in changes ? changes : target, key);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
}
