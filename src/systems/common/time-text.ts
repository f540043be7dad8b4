/** Dates and times of day as text, from milliseconds since 1970 or since midnight. */

const iso = (ms: number): string => new Date(ms).toISOString();

/** 2025-03-04 */
export const dateText = (ms: number): string => iso(ms).slice(0, 10);

/** 12:30 */
export const minuteText = (ms: number): string => iso(ms).slice(11, 16);

/** 12:30:45 */
export const secondText = (ms: number): string => iso(ms).slice(11, 19);

/** 2025-03-04T12:30:45Z, with a fraction only if there is one. */
export const instantText = (ms: number): string => iso(ms).replace('.000', '');

export const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');
