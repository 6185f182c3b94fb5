import { expect, test } from 'vitest';
import { compileExpression } from '../../src/kernel/expressions/expression.ts';

const show = (source) => compileExpression(`python:${source}`).text(() => undefined);

// Each result is what CPython 3.11 prints.
test.each([
  ['1 + 2 * 3 - 4', '3'],
  ['-2 ** 2, 2 ** -1, 2 ** 3 ** 2', '(-4, 0.5, 512)'],
  ['7 // 2, -7 // 2, 7 % -3, -7 % 3, 7 / 2, 5.5 % 2', '(3, -4, -2, 2, 3.5, 1.5)'],
  ['True + True, 1_000, .5, 1.5e-7, 0.1 + 0.2, -0', '(2, 1000, 0.5, 1.5e-07, 0.30000000000000004, 0)'],
  ['1 < 2 < 3, 1 < 3 < 2, 2 == 2 != 3, 1 > 2 > unknown', '(True, False, True, False)'],
  ["1 == True, '1' == 1, None == 0, [] == False, 1 is True", '(True, False, False, False, False)'],
  [
    "[1, [2]] == [1, [2]], {'a': 1, 'b': 2} == {'b': 2, 'a': 1}, {'a': None} == {'b': None}",
    '(True, True, False)',
  ],
  [
    "[1, 2] < [1, 3], [1] < [1, 0], 'B' < 'a', '\\uffff' < '😀', [None] <= [None]",
    '(True, True, True, True, True)',
  ],
  [
    "[bool(x) for x in ([], {}, '', 0, None, (), [0], '0')]",
    '[False, False, False, False, False, False, True, True]',
  ],
  ["0 or '' or 'last', 1 and [] and unknown, not 1 == 2", "('last', [], True)"],
  ["'a' if [] else 'b' if 0 else 'c'", 'c'],
  ["'bc' in 'abc', 2 not in [1, 2], 'a' in {'a': None}, None is not None", '(True, False, True, False)'],
  [
    "(), (1,), (1), [1, 2,], (1,) + (2,), [0] * 3, 2 * 'ab', 'a' * -1",
    "((), (1,), 1, [1, 2], (1, 2), [0, 0, 0], 'abab', '')",
  ],
  ["{1: 'a', True: 'b'}, {False: 'no'}[0], {None: 1}[None]", "({1: 'b'}, 'no', 1)"],
  [
    "'a' \"b\", u'\\xe9\\u00e9\\101', r'\\n', '''it's''', 'a\\'\"\\n', '\\d'",
    "('ab', 'ééA', '\\\\n', \"it's\", 'a\\'\"\\n', '\\\\d')",
  ],
  ["len('a😀'), 'a😀b'[1], 'a😀b'.find('b'), 'abc'[-1]", "(2, '😀', 2, 'c')"],
  [
    "'abcdef'[1:-1], 'abcdef'[::-1], 'abcdef'[4:1:-2], 'abcdef'[-99:99:2], (1, 2, 3)[1:]",
    "('bcde', 'fedcba', 'ec', 'ace', (2, 3))",
  ],
  ["'%s/%d/%r/%%' % ('a', 2.9, 'b'), '%s' % [1, 2], '%s' % None", "(\"a/2/'b'/%\", '[1, 2]', 'None')"],
  ["'%(a)s-%(b)03d' % {'a': 'x', 'b': -7}", 'x--07'],
  ["'%5s|%-5s|%.2s|%+d|%x' % ('a', 'b', 'cde', 1, 255)", '    a|b    |cd|+1|ff'],
  ["'%.2f %.0f %.0f %.1f %f' % (2.675, 2.5, 3.5, 0.25, 1)", '2.67 2 4 0.2 1.000000'],
  ["'{} {}'.format(1, 'a'), '{1}{0}{n!r}{{}}'.format('a', 'b', n='c')", "('1 a', \"ba'c'{}\")"],
  ["f\"{1 + 1}/{'a'.upper()}/{{x}}/{None}/{'q'!r}/{1 != 2}\", f''", "(\"2/A/{x}/None/'q'/True\", '')"],
  ['f\'{5:03d}|{1234567.891:,.2f}|{"a":*^4}|{7:>3}|{0.256:.1%}\'', '005|1,234,567.89|*a**|  7|25.6%'],
  [
    "'hELLO wORLD'.title(), 'hELLO'.capitalize(), 'Éa'.lower(), 'ß'.upper()",
    "('Hello World', 'Hello', 'éa', 'SS')",
  ],
  ["' a '.strip(), '/a/'.lstrip('/'), '/a/'.rstrip('/'), 'xx'.strip('x')", "('a', 'a/', '/a', '')"],
  [
    "'abc'.startswith(('x', 'a')), 'abc'.endswith('b'), 'abc'.removeprefix('a'), 'abc'.removesuffix('')",
    "(True, False, 'bc', 'abc')",
  ],
  [
    "' a  b c '.split(), ' a  b c '.split(None, 1), 'a,,b'.split(','), ''.split(',')",
    "(['a', 'b', 'c'], ['a', 'b c '], ['a', '', 'b'], [''])",
  ],
  [
    "'a/b/c'.split('/', maxsplit=1), 'a/b/c'.rsplit('/', 1), ' a b c '.rsplit(None, 1)",
    "(['a', 'b/c'], ['a/b', 'c'], [' a b', 'c'])",
  ],
  [
    "'a\\r\\nb\\n'.splitlines(), 'a=b=c'.partition('='), 'a'.partition('=')",
    "(['a', 'b'], ('a', '=', 'b=c'), ('a', '', ''))",
  ],
  [
    "'aaa'.replace('a', '$&', 2), 'ab'.replace('', '-'), 'aaa'.count('aa'), 'aba'.rfind('a'), 'ab'.index('b')",
    "('$&$&a', '-a-b-', 1, 2, 1)",
  ],
  [
    "'12'.isdigit(), ''.isalpha(), 'é1'.isalnum(), ' '.isspace(), 'a1'.islower(), '1'.isupper()",
    '(True, False, True, True, True, False)',
  ],
  [
    "[1, 2, 1].count(1), ['a', 'b'].index('b'), '-'.join(str(x) for x in [1, None, True])",
    "(2, 1, '1-None-True')",
  ],
  [
    "{'a': None}.get('a', 1), {}.get('a'), list({'a': 1}.keys()), list({'a': 1}.values())",
    "(None, None, ['a'], [1])",
  ],
  ["[k * v for k, v in {'a': 1, 'b': 2}.items() if v > 1]", "['bb']"],
  ["[(x, y) for x in [1, 2, 3] if x != 2 for y in 'ab'[:x]]", "[(1, 'a'), (3, 'a'), (3, 'b')]"],
  [
    'any(1 / x for x in [1, 0]), all(x and 1 / 0 for x in [0, 1]), any([]), all([])',
    '(True, False, False, True)',
  ],
  [
    "int(' -12 '), int(-2.9), int(True), float('1.5'), abs(-2), sum([1, 2], 3), tuple('ab')",
    "(-12, -2, 1, 1.5, 2, 6, ('a', 'b'))",
  ],
  ["min(3, 1, 2), max([1, 3]), max(['bb', 'a', 'cc'], key=len), min([], default=None)", "(1, 3, 'bb', None)"],
  [
    "sorted([10, 9, 1]), sorted(['a', 'bb', 'c'], key=len, reverse=True), sorted({'b': 1, 'a': 2})",
    "([1, 9, 10], ['bb', 'a', 'c'], ['a', 'b'])",
  ],
  ["hasattr('a', 'upper'), getattr('a', 'nope', None), getattr('a', 'upper')()", "(True, None, 'A')"],
])('%s', (source, result) => {
  expect(show(source)).toBe(result);
});

test.each([
  ['1 / 0', "Can't divide by zero"],
  ["'a' + 1", "Can't apply '+' to a string and a number"],
  ['None < 1', "Can't order None and a number"],
  ['[1][1]', 'Item 1 was not found in a list'],
  ["{}['a']", "Item 'a' was not found in a dict"],
  ['{[]: 1}', 'A dict key must be'],
  ["int('1.5')", "'1.5' isn't a whole number"],
  ["float('')", "'' isn't a number"],
  ["'%s %s' % (1,)", 'Too few values'],
  ["'%s' % (1, 2)", 'Too many values'],
  ["'a'()", "Can't call a string"],
  ['len()', "len() needs 'value'"],
  ['len([], [])', 'Too many arguments for len(value)'],
  ['sorted([], cmp=1)', 'Allowed: key, reverse'],
  ['max([])', 'needs at least one item'],
  ["[a for a, b in ['abc']]", "Can't unpack 3 values into (a, b)"],
  ["'a'[::0]", "can't be zero"],
])('%s fails, as it does in Python', (source, message) => {
  expect(() => show(source)).toThrow(message);
});

test('departs from Python in having one kind of number, and tuples that equal lists', () => {
  expect(show('4 / 2, (1, 2) == [1, 2]')).toBe('(2, True)');
});
