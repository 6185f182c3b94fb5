import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { extractText } from '../../src/extraction/extract.ts';
import { readText } from '../../src/extraction/readers/read.ts';
import { LIMITS } from '../../src/kernel/limits.ts';
import { openDocument, pdfOf } from './samples.ts';

test('text past the limit is cut', async () => {
  const bytes = await openDocument(`<text:p>${'x'.repeat(2 * LIMITS.extractedCharacters)}</text:p>`);
  expect((await readText(bytes, 'office')).length).toBe(LIMITS.extractedCharacters - '\n\n'.length);
});

test('a small ZIP file that unpacks to too much is refused', async () => {
  const megabyte = Buffer.alloc(1024 ** 2, ' ');
  const bytes = await openDocument(
    ...Array(LIMITS.extractionUnpackedBytes / megabyte.length + 1).fill(megabyte),
  );
  await expect(readText(bytes, 'office')).rejects.toThrow('It unpacks to more than');
});

test('a reader is ended when it takes too much time or memory', async () => {
  const bomb = pdfOf(Buffer.alloc(LIMITS.extractionMemoryBytes, ' '));
  const [slow, greedy, modest] = await Promise.all([
    extractText(Readable.from([bomb]), { format: 'pdf', seconds: 0.05 }),
    extractText(Readable.from([bomb]), { format: 'pdf' }),
    extractText(Readable.from([pdfOf('BT /F 12 Tf 20 100 Td <6771> Tj ET')]), {
      format: 'pdf',
    }),
  ]);
  expect(slow).toEqual({ text: '', fault: 'Reading it takes more than 0.05 s.' });
  expect(greedy.fault).toContain('bytes of memory');
  expect(modest).toEqual({ text: '東' });
});

test("a failure of the blob store is not the file's fault", async () => {
  const broken = new Readable({ read: () => broken.destroy(new Error('The store has gone.')) });
  await expect(extractText(broken, { format: 'plain' })).rejects.toThrow('The store has gone.');
});
