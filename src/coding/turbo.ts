/**
 * The turbo code of 3GPP2, DVB-SH and VDES: two 8-state encoders with feedback 1 + D² + D³ and parities 1 + D + D³ and
 * 1 + D + D² + D³. Bits are one to a byte; soft values are log-likelihood ratios, positive for a 1.
 */
import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from '../dsp/kernels/workspace';

const turboPass = kernel('turboPass');

const TAIL_CLOCKS = 3;
/** Max-log-MAP overrates its extrinsic values; scaling them wins back most of what it loses to the exact rule. */
const EXTRINSIC_SCALE = 0.75;
/** Under the limit of the kernel's scratch space. */
const MOST_INFO_BITS = 65_536;

export interface TurboShape {
  /** The second encoder's nth input is bit `order[n]`. */
  order: Int32Array;
  /** For each clock in turn, six digits: how often X, Y0, Y1, X', Y0' and Y1' are sent. */
  puncturing: readonly string[];
  /** The same for the three clocks that empty the first encoder and the three for the second; or none. */
  tail: readonly string[];
}

/** The permutation of CCSDS 131.0-B for `k1 * k2` bits, counted from 0. */
export function ccsdsOrder(k1: number, k2: number, primes: readonly number[]): Int32Array {
  return Int32Array.from({ length: k1 * k2 }, (_, s) => {
    const m = s % 2;
    const i = Math.floor(s / (2 * k2));
    const t = (19 * i + 1) % (k1 / 2);
    const c = (primes[t % 8] * ((s >> 1) - i * k2) + 21 * m) % k2;
    return 2 * t + c * k1 + 1 - m;
  });
}

export class TurboCode {
  readonly infoBits: number;
  readonly codedBits: number;
  readonly tailBits: number;
  /** The unpunctured word is five streams of this length: X with both tails after it, Y0, Y1, Y0' and Y1'. */
  private readonly stride: number;
  /** For each encoder, where in X its inputs stand. */
  private readonly orders: Int32Array[];
  /** Where in the unpunctured word each coded bit stands. */
  private readonly places: Int32Array;

  constructor({ order, puncturing, tail }: TurboShape) {
    const count = order.length;
    if (count > MOST_INFO_BITS) throw new RangeError(`A turbo block holds at most ${MOST_INFO_BITS} bits.`);
    this.infoBits = count;
    this.stride = count + 2 * TAIL_CLOCKS;
    const length = count + TAIL_CLOCKS;
    this.orders = [
      Int32Array.from({ length }, (_, n) => n),
      Int32Array.from({ length }, (_, n) => (n < count ? order[n] : n + TAIL_CLOCKS)),
    ];
    const places: number[] = [];
    const send = (pattern: string, clock: number): void => {
      for (let output = 0; output < 6; output++) {
        const encoder = Math.floor(output / 3);
        const place = output % 3 === 0 ? this.orders[encoder][clock] : (output - encoder) * this.stride + clock;
        for (let copies = Number(pattern[output]); copies > 0; copies--) places.push(place);
      }
    };
    for (let clock = 0; clock < count; clock++) send(puncturing[clock % puncturing.length], clock);
    const bodyBits = places.length;
    tail.forEach((pattern, clock) => send(pattern, count + (clock % TAIL_CLOCKS)));
    this.places = Int32Array.from(places);
    this.codedBits = places.length;
    this.tailBits = places.length - bodyBits;
  }

  encode(bits: Uint8Array): Uint8Array {
    const { stride, infoBits } = this;
    const word = new Uint8Array(5 * stride);
    word.set(bits);
    this.orders.forEach((order, encoder) => {
      for (let n = 0, last = 0, second = 0, third = 0; n < order.length; n++) {
        if (n >= infoBits) word[order[n]] = second ^ third;
        const fed = word[order[n]] ^ second ^ third;
        word[(1 + 2 * encoder) * stride + n] = fed ^ last ^ third;
        word[(2 + 2 * encoder) * stride + n] = fed ^ last ^ second ^ third;
        third = second;
        second = last;
        last = fed;
      }
    });
    const coded = new Uint8Array(this.codedBits);
    for (let n = 0; n < coded.length; n++) coded[n] = word[this.places[n]];
    return coded;
  }

  /** For each input bit, a coded bit that is a copy of it, or -1. */
  systematicPlaces(): Int32Array {
    const copies = new Int32Array(this.infoBits).fill(-1);
    this.places.forEach((place, index) => {
      if (place < this.infoBits) copies[place] = index;
    });
    return copies;
  }

  /**
   * Stops early once `isRight` accepts the bits; without it, once both halves of an iteration and the half before
   * agree. `isRight` must not call a kernel.
   */
  decode(soft: Float32Array, mostIterations: number, isRight?: (bits: Uint8Array) => boolean): Uint8Array {
    const { stride, infoBits, places, orders } = this;
    const word = INPUT.floats.fill(0, 0, 6 * stride);
    for (let n = 0; n < places.length; n++) word[places[n]] += soft[n];
    const stream = (index: number): number => INPUT.address + 4 * index * stride;
    const tables = new Int32Array(TABLE.floats.buffer, TABLE.address, 2 * stride);
    orders.forEach((order, encoder) => tables.set(order, encoder * stride));

    const decisions = OUTPUT.bytes.subarray(0, infoBits);
    const bits = new Uint8Array(infoBits);
    for (let pass = 0, agreements = 0; pass < 2 * mostIterations && agreements < 2; pass++) {
      const encoder = pass % 2;
      turboPass(
        stream(0),
        stream(1 + 2 * encoder),
        stream(2 + 2 * encoder),
        TABLE.address + 4 * encoder * stride,
        stream(5),
        OUTPUT.address,
        infoBits + TAIL_CLOCKS,
        EXTRINSIC_SCALE,
        SCRATCH.address,
      );
      if (!isRight) agreements = pass > 0 && areEqual(bits, decisions) ? agreements + 1 : 0;
      bits.set(decisions);
      if (isRight?.(bits)) break;
    }
    return bits;
  }
}

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  for (let n = 0; n < a.length; n++) if (a[n] !== b[n]) return false;
  return true;
}
