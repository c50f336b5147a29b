export const REMOTE_DEFAULTS = {
  timeout: 10_000,
  bufferBytes: 1_073_741_824,
  rejectedBytes: 10_485_760,
} as const;
