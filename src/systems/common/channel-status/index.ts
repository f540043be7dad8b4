/** AES3 channel status, which the AES3 line and embedded audio share. A block is its 24 bytes. */
export { bitsOfStatus, checkOfStatus, isProfessional, STATUS_BITS, STATUS_BYTES, statusOfBits } from './block';
export { buildStatus, type StatusSettings } from './build';
export { isDoubleRate, statedRateHz, statusFields, statusPanel, statusSummary } from './fields';
