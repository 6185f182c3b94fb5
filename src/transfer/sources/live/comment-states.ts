import { json } from 'node:stream/consumers';
import { z } from 'zod';
import { parseInput } from '../../../kernel/input.ts';
import { ZipReader, zipStream } from '../../../kernel/zip.ts';
import type { Bytes } from '../staged-export.ts';

const FILE = 'discussions.json';
const Discussions = z.record(
  z.string(),
  z.looseObject({ items: z.array(z.looseObject({ comment_id: z.string() })) }),
);

/** A copy of an export in which these comments have their states. Plone leaves those out, which would publish spam. */
export function withCommentStates(path: string, states: ReadonlyMap<string, string>): Bytes {
  return zipStream(async (add) => {
    const zip = await ZipReader.open(path);
    try {
      for (const name of zip.names) {
        const bytes = name === FILE ? [amended(await json(zip.read(name)), states)] : zip.read(name);
        await add(name, bytes, { compress: false });
      }
    } finally {
      zip.close();
    }
  });
}

function amended(given: unknown, states: ReadonlyMap<string, string>): string {
  const discussions = parseInput(Discussions, given, FILE);
  for (const comment of Object.values(discussions).flatMap(({ items }) => items))
    comment.review_state ??= states.get(comment.comment_id);
  return JSON.stringify(discussions);
}
