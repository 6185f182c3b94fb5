import { readFile } from 'node:fs/promises';
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type { z } from 'zod';
import { messageOf } from '../client.ts';
import { misconfigured } from '../config.ts';

/** Reads JSON, with any comments and trailing commas. Every refusal names the file, and a fault in it its line. */
export async function readJsonFile<Value>(
  variable: string,
  path: string,
  shape: z.ZodType<Value>,
): Promise<Value> {
  const name = `${variable} (${path})`;
  const bytes = await readFile(path).catch((error) => {
    throw misconfigured(`${name} can't be read: ${messageOf(error)}`);
  });
  const text = decode(bytes, name);
  const refuse = (offset: number, fault: string): Error =>
    misconfigured(`${name}, ${placeIn(text, offset)}: ${fault}`);

  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || !tree)
    throw refuse(error?.offset ?? 0, `This is not JSON${error ? ` (${inWords(error)})` : ''}.`);
  const repeated = repeatedKey(tree);
  if (repeated) throw refuse(repeated.offset, `The key '${repeated.value}' is given twice.`);

  const result = shape.safeParse(getNodeValue(tree));
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const keys = (issue?.path ?? []).filter((key) => typeof key !== 'symbol');
  const at = keys.length > 0 ? `At ${keys.join(' > ')}: ` : '';
  throw refuse(nearestNode(tree, keys).offset, `${at}${issue?.message}`);
}

function decode(bytes: Buffer, name: string): string {
  const mark = bytes.subarray(0, 2).toString('hex');
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  const broken = text.search(/[\0\ufffd]/);
  if (broken < 0) return text.normalize('NFC');
  throw misconfigured(
    `${name}, ${placeIn(text, broken)}: This is not UTF-8. Save the file in that encoding.`,
  );
}

function placeIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}

function inWords({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
}

function repeatedKey({ type, children = [] }: Node): Node | undefined {
  const keys = type === 'object' ? children.flatMap((property) => property.children?.[0] ?? []) : [];
  const repeated = keys.find((key, place) => keys.findIndex(({ value }) => value === key.value) < place);
  return repeated ?? children.map(repeatedKey).find(Boolean);
}

/** A missing key is reported at the object that lacks it. */
function nearestNode(tree: Node, keys: (string | number)[]): Node {
  return keys.length === 0 ? tree : (findNodeAtLocation(tree, keys) ?? nearestNode(tree, keys.slice(0, -1)));
}
