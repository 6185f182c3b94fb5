import { type Logger, pino } from 'pino';

export type Log = Logger;

/** Structured lines on standard error, which leaves standard output to the commands. */
export function createLog(level: string): Log {
  return pino({ level, base: undefined }, pino.destination({ dest: 2, sync: true }));
}
