import { describe, expect, test } from 'vitest';
import { PleachError } from '../../src/kernel/errors.ts';
import { compileExpression, ExpressionError } from '../../src/kernel/expressions/expression.ts';
import { callable, exposeObject, fromJson, toJson } from '../../src/kernel/expressions/values.ts';

const fail = (error) => () => {
  throw error;
};
const fields = { rating: 5 };
const page = () =>
  exposeObject(
    {
      title: () => 'Trees',
      empty: () => '',
      none: () => null,
      getId: () => callable(() => 'trees'),
      '@@plone_context_state': () => exposeObject({ is_folderish: () => callable(() => false) }),
      secret: fail(new PleachError('Unauthorized', 'Log in first.')),
      broken: fail(new TypeError('A bug in the host')),
      failing: () => callable(fail(new PleachError('NotFound', 'Gone.'))),
    },
    { identity: 'uid-1', text: () => '/trees', lookup: (name) => fields[name] },
  );
const scope = {
  context: page(),
  here: page(),
  other: exposeObject({}),
  url: 'http://site',
  field: 'title',
  steps: ['@@plone_context_state', 'is_folderish'],
  data: fromJson({ items: [1], nested: { a: 'b' } }),
  echo: callable((args, keywords) => [args, keywords]),
};
const names = (name) => scope[name];
const run = (source) => toJson(compileExpression(source).evaluate(names));

describe('TALES', () => {
  test.each([
    ['context/title', 'Trees'],
    ['\n  path: context/getId\n', 'trees'],
    ['context/@@plone_context_state/is_folderish', false],
    ['context/?field', 'Trees'],
    ['context/?steps', false],
    ['context/rating', 5],
    ['context/title/upper', 'TREES'],
    ['data/items', [1]],
    ['data/nested/keys', ['a']],
    ['nothing', null],
    ['context/nope | unknown | context/title', 'Trees'],
    ['context/empty | context/title', ''],
    ['context/none | context/title', null],
    ['context/secret | nothing', null],
    ['context/nope | string:a|b', 'a|b'],
    ['not:context/nope|python:True', false],
    ['not:context/empty', true],
    ['exists:context/none', true],
    ['exists:context/failing', true],
    ['exists:context/secret', false],
    ['exists:unknown | context/title', true],
    ['exists:unknown | python:context.nope', false],
    ['not: exists: context/nope', true],
    ['string:$url/${context/getId}?price=$$5', 'http://site/trees?price=$5'],
    ['string:[${context/nope|nothing}] ${context} ${python:1 + 1}', '[] /trees 2'],
    ['string: a ', ' a '],
    ['string:', ''],
    ["python:path('context/getId'), string('$url/a'), exists('nope')", ['trees', 'http://site/a', false]],
    ["python:nocall('context/getId')()", 'trees'],
    ["python:[path('x/title') for x in [context]]", ['Trees']],
    ["python:test(0, 'a', 1, 'b'), test(0, 'a', 'c'), test(0, 'a')", ['b', 'c', null]],
    ['python:echo(1, b=2)', [[1], { b: 2 }]],
    ['python:context == here, context in [here], context == other', [true, true, false]],
    ["python:context['rating'], 'rating' in context, hasattr(context, 'secret')", [5, true, false]],
  ])('%j gives %j', (source, result) => {
    expect(run(source)).toEqual(result);
  });

  test('test() and text() follow Python, but show None as nothing', () => {
    expect(compileExpression('python:[]').test(names)).toBe(false);
    expect(compileExpression('other').test(names)).toBe(true);
    expect(compileExpression('nothing').text(names)).toBe('');
    expect(compileExpression('python:1 == 1').text(names)).toBe('True');
  });

  test('nocall: gives the function itself', () => {
    expect(compileExpression('nocall:echo').evaluate(names)).toBe(scope.echo);
  });

  test("the host's names hide the built-in ones", () => {
    expect(compileExpression('python:max').evaluate(() => null)).toBe(null);
  });

  test.each([
    ['a/b/?c | nothing', ['a', 'c']],
    ['string:$a ${b/c}', ['a', 'b']],
    ["python:len([x for x in x if y]) + f(k=v) + path('p/q') + f'{z}'", ['f', 'p', 'v', 'x', 'y', 'z']],
    ["python:[path('x/a') for x in xs for y in x if y]", ['xs']],
  ])('%s needs the names %j', (source, expected) => {
    expect([...compileExpression(source).names].sort()).toEqual(expected);
  });
});

describe('errors', () => {
  test.each([
    ['', 'Expected a name at column 1'],
    ['a//b', 'Expected a name at column 3'],
    ['a/b()', "Unexpected character '(' at column 4"],
    ['a |', 'Expected a name at column 4'],
    ['sql:x', "Unknown kind 'sql' (known: exists, nocall, not, path, python, string) at column 1"],
    ['string:5$', "or '$$' at column 9"],
    ['string:${a', "or '$$' at column 8"],
    ['python:1 +', 'found the end at column 11'],
    ['python:a = 1', "found '=' at column 10"],
    ["python:'a", 'Unclosed string at column 8'],
    ["python:f'{a b}'", "Expected '}' but found 'b' at column 13"],
    ['python:(1,\n  ?)', 'at line 2, column 3'],
    ['python:lambda: 1', "'lambda' isn't supported at column 8"],
  ])('%j is refused: %s', (source, message) => {
    expect(() => compileExpression(source)).toThrow(
      expect.objectContaining({ code: 'BadRequest', message: expect.stringContaining(message) }),
    );
  });

  test('a failed lookup names the expression and what was not found', () => {
    expect(() => run('context/nope')).toThrow(ExpressionError);
    expect(() => run('context/nope')).toThrow(
      "Can't evaluate 'context/nope': 'nope' was not found on an object.",
    );
    expect(() => run('python:member')).toThrow("The name 'member' was not found.");
  });

  test('a fallback hides neither a bug in the host nor a failing call', () => {
    expect(() => run('context/broken | nothing')).toThrow('A bug in the host');
    expect(() => run('context/failing | nothing')).toThrow('Gone.');
  });

  test('a refusal with no fallback reaches the caller as it is', () => {
    expect(() => run('context/secret')).toThrow(expect.objectContaining({ code: 'Unauthorized' }));
  });
});

describe('the interpreter is closed', () => {
  const hidden = [
    'constructor',
    '__proto__',
    '__class__',
    'prototype',
    'toString',
    'length',
    'call',
    'member',
  ];

  test.each(hidden)('%s is found nowhere, even through a lookup on a plain record', (name) => {
    expect(run(`exists:${name}`)).toBe(false);
    for (const root of ['context', 'other', 'url', 'steps', 'data', 'echo', 'nothing']) {
      expect(run(`exists:${root}/${name}`)).toBe(false);
      expect(() => run(`python:${root}.${name}`)).toThrow(ExpressionError);
      expect(() => run(`python:${root}['${name}']`)).toThrow(ExpressionError);
      expect(() => run(`python:'{0.${name}}'.format(${root})`)).toThrow(ExpressionError);
    }
  });

  test('__proto__ is an ordinary key of JSON data', () => {
    const json = '{"__proto__":{"a":[1,null]}}';
    expect(JSON.stringify(toJson(fromJson(JSON.parse(json))))).toBe(json);
  });

  test('only JSON goes in, and only data comes out', () => {
    const loop = [];
    loop.push(loop);
    expect(() => fromJson({ at: new Date() })).toThrow('Only JSON data');
    expect(() => fromJson(loop)).toThrow('nested more than 200 levels');
    expect(() => toJson(scope.echo)).toThrow("A function can't be stored");
    expect(() => toJson(scope.other)).toThrow("can't be turned into text");
  });
});
