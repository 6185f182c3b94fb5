import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PleachError } from '../../src/kernel/errors.ts';
import { compileExpression } from '../../src/kernel/expressions/expression.ts';
import { callable, exposeObject, fromJson, toJson } from '../../src/kernel/expressions/values.ts';

const scope = new Map([
  ['a', exposeObject({ b: () => 'text', a: () => scope.get('a') })],
  ['d', fromJson({ a: [1, 'x'], b: null })],
  ['f', callable((args) => args)],
  ['again', 'nope | python:path(again)'],
]);
const names = (name) => scope.get(name);
const doubled = `${'[[x, x] for x in '.repeat(40)}[1]${']'.repeat(40)}`;

test.each([
  ['a long source', `string:${'a'.repeat(10_000)}`, 'More than 10000 characters'],
  ['brackets', `python:${'('.repeat(4000)}`, 'More than 64 levels'],
  ['signs', `python:${'-'.repeat(9000)}1`, 'More than 64 levels'],
  ['prefixes', `${'not:'.repeat(2000)}a`, 'More than 64 levels'],
  ['a chain of attributes', `python:a${'.a'.repeat(4000)}`, 'More than 64 levels'],
  ['a chain of loops', `python:[1 ${'for x in d '.repeat(500)}]`, 'More than 64 levels'],
  ['recursion through path()', 'python:path(again)', 'nested more than 200 levels'],
  ['long loops', 'python:[1 for x in [0] * 9999 for y in [0] * 9999 if y]', 'more than 1000000 steps'],
  ['comparing shared lists', `python:${doubled} == ${doubled}`, 'more than 1000000 steps'],
  ['a slow search', "python:('a' * 900000).rfind('a' * 400000 + 'b')", 'more than 1000000 steps'],
  ['many long strings', "python:['a' * 999999 for x in 'a' * 99]", 'more than 1000000 steps'],
  ['repeating a string', "python:'a' * 10 ** 12", 'more than 1000000 characters'],
  ['padding', "python:'%99999999999s' % 1", 'more than 1000000 characters'],
  ['replacing', "python:('a' * 9999).replace('a', 'b' * 99999)", 'more than 1000000 characters'],
  ['repeating a list', 'python:[0] * 10 ** 12', 'more than 100000 items'],
  ['a comprehension', "python:[1 for x in 'a' * 100001]", 'more than 100000 items'],
  ['a power', 'python:9 ** 9 ** 9', 'too large'],
  ['a limit inside exists:', "exists:python:'a' * 10 ** 12", 'more than 1000000 characters'],
])('a limit stops %s', (_, source, message) => {
  expect(() => compileExpression(source).evaluate(names)).toThrow(message);
});

test('a limit stops writing out shared lists', () => {
  const expression = compileExpression(`python:${doubled}`);
  expect(() => expression.text(names)).toThrow('more than 1000000');
  expect(() => toJson(expression.evaluate(names))).toThrow('more than 1000000 steps');
});

const oneOf = (words) => fc.constantFrom(...words.trim().split(/\s+/));
const atom = oneOf(`a d f x None True 0 1 -1 2.5 1e308 1e-9 10**9 '' 'a' 'a/b' '😀' [] () {} [1,'a'] len path
  '%s' '%(a)5.2f' '%.99f' '%x' '{}' '{0:,.1%}' '{:9999999999}'`);
const operator = oneOf('+ - * / // % ** == != < >= in is and or');
const builtin = oneOf(`len str int float bool abs list tuple any all sum sorted min max hasattr getattr test
  path string exists nocall f`);
const method = oneOf(`b title strip startswith removesuffix find index count replace split rsplit splitlines
  partition join format get items`);
const filled = (template, ...parts) => fc.tuple(...parts).map((values) => template(...values));

const { python } = fc.letrec((tie) => {
  const inner = tie('python');
  const args = fc.array(inner, { maxLength: 3 }).map((items) => items.join(', '));
  return {
    python: fc.oneof(
      { maxDepth: 3 },
      atom,
      filled((left, sign, right) => `(${left} ${sign} ${right})`, inner, operator, inner),
      filled((name, list) => `${name}(${list})`, builtin, args),
      filled((name, first, key) => `${name}(${first}, key=${key})`, builtin, inner, builtin),
      filled((target, name, list) => `(${target}).${name}(${list})`, inner, method, args),
      filled((target, list) => `(${target})[${list.join(':')}]`, inner, fc.array(atom, { maxLength: 3 })),
      filled((item, source) => `[${item} for x in ${source}]`, inner, inner),
      filled((key, item) => `{${key}: ${item}}`, inner, inner),
      filled((item, spec) => `f"{(${item}):${spec}}"`, inner, oneOf('>9 09,d .2f x % s ,')),
    ),
  };
});
const fragment = fc.oneof(
  atom,
  operator,
  oneOf(`( ) [ ] { } , : . | / ? $ \${ ' " f' \\ \\U \\x for if not: python:`),
);
const prefix = fc.constantFrom('', 'python:', 'string:', 'not:', 'exists:', 'nocall:');

test.each([
  ['any text', filled((kind, text) => kind + text, prefix, fc.string({ unit: 'binary' }))],
  ['jumbled syntax', filled((kind, parts) => kind + parts.join(''), prefix, fc.array(fragment))],
  ['well-formed Python', python.map((source) => `python:${source}`)],
])('%s gives a result or a PleachError', (_, sources) => {
  let results = 0;
  const property = fc.property(sources, (source) => {
    try {
      compileExpression(source).text(names);
      results += 1;
    } catch (error) {
      if (!(error instanceof PleachError)) throw error;
    }
  });
  fc.assert(property, { numRuns: 3000 });
  expect(results).toBeGreaterThan(50);
});
