import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileExpression } from '../../src/kernel/expressions/expression.ts';

const PLACES = [
  /\s\w+_expr="([^"]*)"/g,
  /<property\s+name="(?:\w+_expr|tales_expression)"[^>]*(?<!\/)>([^<]*)</g,
  /<(?:guard-)?expression>([^<]*)</g,
];
const ENTITIES = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' };

function expressionsIn(file) {
  const xml = readFileSync(file, 'utf8');
  return PLACES.flatMap((place) => [...xml.matchAll(place)])
    .map(([, text]) => text.replace(/&(\w+);/g, (_, name) => ENTITIES[name]))
    .filter((text) => text.trim());
}

test("every expression in Plone's own profiles and in real add-ons compiles", ({ skip }) => {
  if (!process.env.PLONE_FIXTURES) skip('PLONE_FIXTURES is not set');
  const root = join(process.env.PLONE_FIXTURES, 'sources');
  const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith('.xml'));
  const sources = new Set(files.flatMap((file) => expressionsIn(join(root, file))));

  const names = new Set([...sources].flatMap((source) => [...compileExpression(source).names]));

  expect(sources.size).toBeGreaterThan(150);
  expect([...names]).toEqual(expect.arrayContaining(['checkPermission', 'object_url', 'state_change']));
});
