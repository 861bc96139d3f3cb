// How measurements are summarised and written.

export const count = (n) => Math.round(n).toLocaleString("en-US");
export const milliseconds = (ms) => `${ms.toFixed(ms < 1 ? 2 : ms < 100 ? 1 : 0)} ms`;
export const kilobytes = (bytes) => `${count(bytes / 1000)} KB`;
export const megabytes = (bytes) =>
  bytes < 1e5 ? kilobytes(bytes) : `${(bytes / 1e6).toFixed(1)} MB`;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
