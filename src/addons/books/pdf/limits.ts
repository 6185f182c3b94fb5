const MINUTE = 60_000;
const MEGABYTE = 1024 * 1024;

export const PDF_LIMITS = {
  /** From the start of the job to the finished file. */
  workMs: 10 * MINUTE,
  /** From the request, and again from the end of the job. */
  keptMs: 60 * MINUTE,
  /** Of the print view, and of each image, font and stylesheet as it is read. */
  resourceBytes: 50 * MEGABYTE,
  resources: 5000,
  /** All that is inlined, counted for each use. */
  inlinedBytes: 100 * MEGABYTE,
  pdfBytes: 200 * MEGABYTE,
  rendererMemoryBytes: 4096 * MEGABYTE,
  /** The longer side of an image. */
  imagePixels: 1600,
  requestWindowMs: 60 * MINUTE,
  requestsPerUser: 30,
  requestsPerVisitor: 5,
  requestsOfAllVisitors: 60,
} as const;
