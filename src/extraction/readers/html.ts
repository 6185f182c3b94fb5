import { Parser } from 'htmlparser2';
import { breakAround } from '../../schema/html-breaks.ts';
import { decode } from './plain.ts';

const DECLARED_ENCODING = /<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)/i;
const UNSEEN = new Set(['script', 'style', 'template', 'iframe', 'noscript', 'svg']);

/** It builds no tree, so neither size nor nesting costs much. */
export function readHtml(bytes: Buffer): string[] {
  const pieces: string[] = [];
  let unseen = 0;
  const atEdge = (name: string, step: number): void => {
    if (UNSEEN.has(name)) unseen += step;
    pieces.push(breakAround(name, step > 0));
  };
  new Parser({
    onopentagname: (name) => atEdge(name, 1),
    onclosetag: (name) => atEdge(name, -1),
    ontext: (text) => unseen === 0 && pieces.push(text.replace(/\s+/g, ' ')),
  }).end(decode(bytes, DECLARED_ENCODING.exec(bytes.toString('latin1', 0, 4096))?.[1]));
  return pieces;
}
