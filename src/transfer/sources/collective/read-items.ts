import { JSONParser } from '@streamparser/json';
import { decodeChunks } from '../../../kernel/decode-text.ts';
import { messageOf, PleachError } from '../../../kernel/errors.ts';
import type { Bytes } from '../staged-export.ts';
import type { LongRuns } from './long-runs.ts';

/** The members of a file's JSON array one by one, or else its one value. Long runs of base64 are left to `runs`. */
export async function* readValues(bytes: Bytes, name: string, runs: LongRuns): AsyncIterable<unknown> {
  const values: unknown[] = [];
  let parser: JSONParser | undefined;
  let count = 0;
  const fault = (reason: string): PleachError => {
    const place = count > 0 ? ` after item ${count}` : '';
    return new PleachError('BadRequest', `${name} is not valid JSON${place}: ${reason}.`);
  };

  for await (const chunk of runs.divert(decodeChunks(bytes, name))) {
    if (!parser) {
      if (chunk.trim() === '') continue;
      parser = new JSONParser({ paths: [/^\s*\[/.test(chunk) ? '$.*' : '$'], keepStack: false });
      parser.onValue = ({ value }) => {
        values.push(value);
        count += 1;
      };
    }
    try {
      parser.write(chunk);
    } catch (error) {
      throw fault(messageOf(error).slice(0, 200));
    }
    yield* values.splice(0);
  }
  if (!parser?.isEnded) throw fault(parser ? 'it breaks off. Copy or export it again' : 'it is empty');
}
