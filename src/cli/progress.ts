const QUIET_MS = 2000;

/** Shows how far long work has come, on standard error: in place on a terminal, and now and then in a log. */
export function progressMeter(
  verb: string,
  things = 'items',
): { update(done: number, total?: number): void; finish(): void } {
  const { stderr } = process;
  let shownAt = Date.now();
  return {
    update(done, total) {
      if (Date.now() - shownAt < (stderr.isTTY ? 100 : QUIET_MS)) return;
      shownAt = Date.now();
      const line = `${verb} ${done}${total === undefined ? '' : ` of ${total}`} ${things}`;
      stderr.write(stderr.isTTY ? `\r${line}` : `${line}\n`);
    },
    finish() {
      if (stderr.isTTY) stderr.write('\r\x1b[K');
    },
  };
}
