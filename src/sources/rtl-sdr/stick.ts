/** The driver, with guards around what it gets wrong. docs/radios.md lists them. */
import { DirectSampling, RTL2832U } from '@jtarrio/webrtlsdr/rtlsdr.js';
import { RtlCom } from '@jtarrio/webrtlsdr/rtlsdr/rtlcom.js';
import { LiveFault } from '../live-fault';
import { asTheDriverExpects } from './models';
import { CRYSTAL_HZ, hasUpconverter, settingsFault, trueSampleRateHz, type StickSettings } from './settings';

const R820T_ADDRESS = 0x34;
const R828D_ADDRESS = 0x74;
const TUNER_IDENTITY = 0x69;
/** The crystal of an R828D, on every stick but the Blog V4. */
const R828D_CRYSTAL_HZ = 16_000_000;
const INTERMEDIATE_HZ = 3_570_000;
const LOWEST_VCO_HZ = 1_770_000_000;

const METHODS = { off: DirectSampling.Off, i: DirectSampling.I, q: DirectSampling.Q };

/** Where the stick really is. */
export interface Tuned {
  centerHz: number;
  sampleRateHz: number;
}

function faultOfOpening(error: unknown): LiveFault {
  const { name, message, cause } = error as Error;
  if (name === 'SecurityError') return new LiveFault('access-denied', message);
  // The driver takes any tuner that it does not know for an R828D, and then fails to write to it.
  if (/block=0x600 reg=74|unsupported tuner/.test(message)) return new LiveFault('unknown-tuner');
  if (/another application/.test(message)) return new LiveFault('claimed', (cause as Error | undefined)?.message);
  return new LiveFault('usb-failure', message);
}

/** Control calls must not overlap: the caller makes them one at a time. */
export class Stick {
  private applied: StickSettings | undefined;
  private centerHz = 0;

  private constructor(
    private readonly device: USBDevice,
    private readonly driver: RTL2832U,
    private readonly registers: RtlCom,
    private readonly tunerAddress: number,
  ) {}

  static async open(device: USBDevice): Promise<Stick> {
    try {
      await device.open();
      if (!device.configuration) await device.selectConfiguration(1);
      const driver = await RTL2832U.open(asTheDriverExpects(device));
      const registers = new RtlCom(device);
      await registers.openI2C();
      const isR820t = (await registers.getI2CReg(R820T_ADDRESS, 0).catch(() => 0)) === TUNER_IDENTITY;
      await registers.closeI2C();
      return new Stick(device, driver, registers, isR820t ? R820T_ADDRESS : R828D_ADDRESS);
    } catch (error) {
      await device.close().catch(() => undefined);
      throw faultOfOpening(error);
    }
  }

  /** Sends only what has changed. */
  async apply(settings: StickSettings): Promise<Tuned> {
    const fault = settingsFault(settings, this.device);
    if (fault) throw new LiveFault('bad-setting', fault);
    const { driver, applied } = this;
    const differs = (...keys: (keyof StickSettings)[]): boolean => keys.some((key) => applied?.[key] !== settings[key]);
    if (differs('sampleRateHz')) {
      // With a correction in force, the driver would apply it to the rate twice.
      if (applied?.ppm) await driver.setFrequencyCorrection(0);
      await driver.setSampleRate(settings.sampleRateHz);
    }
    if (differs('sampleRateHz', 'ppm')) await driver.setFrequencyCorrection(settings.ppm);
    if (differs('directSampling') && !hasUpconverter(this.device))
      await driver.setDirectSamplingMethod(METHODS[settings.directSampling]);
    if (differs('sampleRateHz', 'ppm', 'directSampling', 'centerHz')) this.centerHz = await this.tune(settings);
    if (differs('gainDb', 'directSampling')) await driver.setGain(settings.gainDb);
    if (differs('biasTee')) await driver.enableBiasTee(settings.biasTee);
    if (!applied) await driver.resetBuffer();
    this.applied = settings;
    return { centerHz: Math.round(this.centerHz), sampleRateHz: trueSampleRateHz(settings.sampleRateHz) };
  }

  /** Undefined for a read that stalled, which the driver hands over as zeros: no receiver gives those. */
  async read(sampleCount: number): Promise<Uint8Array | undefined> {
    const bytes = new Uint8Array((await this.driver.readSamples(sampleCount)).data);
    return bytes.some((byte) => byte !== 0) ? bytes : undefined;
  }

  /** The driver would leave the bias tee on. */
  async close(): Promise<void> {
    try {
      await this.driver.enableBiasTee(false);
      await this.driver.close();
    } catch {
      await this.device.close().catch(() => undefined);
    }
  }

  private async tune({ centerHz, ppm, directSampling }: StickSettings): Promise<number> {
    const { driver } = this;
    const usesTuner = directSampling === 'off' || centerHz >= CRYSTAL_HZ;
    if (this.tunerAddress === R820T_ADDRESS || hasUpconverter(this.device) || !usesTuner)
      return driver.setCenterFrequency(centerHz);
    // One hertz off keeps the driver from switching off the fractional part of the divider.
    await driver.setCenterFrequency(centerHz + 1);
    return this.setDividerForSlowCrystal(centerHz + 1, ppm);
  }

  /** The driver reckons with 28.8 MHz for every tuner, so the PLL's divider is written again for 16 MHz. */
  private async setDividerForSlowCrystal(centerHz: number, ppm: number): Promise<number> {
    const { registers } = this;
    const oscillatorHz = centerHz + INTERMEDIATE_HZ;
    const stepHz =
      (2 * R828D_CRYSTAL_HZ * (1 + ppm / 1e6)) /
      (2 << Math.min(6, Math.floor(Math.log2(LOWEST_VCO_HZ / oscillatorHz))));
    const divider = Math.round((oscillatorHz / stepHz) * 65_536);
    const whole = (divider >> 16) - 13;
    await registers.openI2C();
    await registers.setI2CReg(R828D_ADDRESS, 0x14, (whole >> 2) + ((whole & 3) << 6));
    await registers.setI2CReg(R828D_ADDRESS, 0x16, (divider >> 8) & 0xff);
    await registers.setI2CReg(R828D_ADDRESS, 0x15, divider & 0xff);
    await registers.closeI2C();
    return (divider / 65_536) * stepHz - INTERMEDIATE_HZ;
  }
}
