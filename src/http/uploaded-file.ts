import { messageOf, PleachError } from '../kernel/errors.ts';
import type { Request } from './request.ts';

export interface UploadedFile {
  readonly name: string;
  readonly bytes: Buffer;
}

/** The file in the part `file` of a multipart body, or else the body itself. */
export async function uploadedFile(request: Request): Promise<UploadedFile> {
  const contentType = request.headers['content-type'] ?? '';
  const body = await request.bytes();
  if (!/^multipart\//i.test(contentType)) return { name: 'The file', bytes: body };

  const [file, ...others] = await filesIn(body, contentType).catch((cause: unknown) => {
    throw new PleachError('BadRequest', `The multipart body can't be read: ${messageOf(cause)}.`, { cause });
  });
  if (file && others.length === 0) return file;
  throw new PleachError('BadRequest', "Send exactly one file, in a part named 'file'.");
}

async function filesIn(body: Buffer, contentType: string): Promise<UploadedFile[]> {
  const { Busboy } = await import('@fastify/busboy');
  const parser = new Busboy({ headers: { 'content-type': contentType }, isPartAFile: () => true });
  const files: UploadedFile[] = [];

  return new Promise((resolve, reject) => {
    parser.on('file', (part, stream, filename) => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => chunks.push(chunk));
      stream.on('error', reject);
      stream.on('end', () => {
        if (part === 'file') files.push({ name: filename || 'The file', bytes: Buffer.concat(chunks) });
      });
    });
    parser.on('error', reject);
    parser.on('finish', () => resolve(files));
    parser.end(body);
  });
}
