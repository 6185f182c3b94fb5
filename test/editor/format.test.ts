import { undo } from '@tiptap/pm/history';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FIXTURES } from '../harness.ts';
import { exported, linesOf, open, pageOf, save, schema } from './documents.ts';

const slate = (...value) => ({ '@type': 'slate', value });
const p = (...children) => ({ type: 'p', children });

/** Types a letter at the start of a line, and checks that only that line's block has changed. */
function expectEditToStayLocal(page, line) {
  const state = open(page);
  const edited = save(state.apply(state.tr.insertText('Ω', line)), page);
  const { id } = state.doc.resolve(line).node(1).attrs.origin ?? {};
  const others = (blocks) =>
    Object.keys(page.blocks)
      .filter((each) => each !== id)
      .map((each) => blocks[each]);
  expect(others(edited.blocks)).toEqual(others(page.blocks));
  expect(JSON.stringify(edited)).toContain('Ω');
  if (id !== undefined) {
    expect(edited.blocks_layout).toEqual(page.blocks_layout);
    expect(Object.keys(edited.blocks[id])).toEqual(expect.arrayContaining(Object.keys(page.blocks[id])));
  }
  return edited;
}

describe.skipIf(!FIXTURES)('the pages of real exports (needs PLONE_FIXTURES)', () => {
  const pages = () =>
    exported('blocks_layout').map(({ blocks, blocks_layout }) => ({ blocks, blocks_layout }));

  test('open and save unchanged', () => {
    expect(pages().length).toBeGreaterThan(70);
    for (const page of pages()) expect(save(open(page), page)).toStrictEqual(page);
  });

  test('keep all other blocks when one line is edited', () => {
    for (const page of pages()) {
      const lines = linesOf(open(page)).filter((_line, index) => index % 5 === 0);
      for (const line of lines) expectEditToStayLocal(page, line);
    }
  });
});

describe('any page', () => {
  const extra = fc.dictionary(fc.constantFrom('x-a', 'x-b', 'styleName'), fc.jsonValue({ maxDepth: 1 }), {
    maxKeys: 2,
    noNullPrototype: true,
  });
  const merged = (fields) => fc.tuple(extra, fc.record(fields)).map(([more, own]) => ({ ...more, ...own }));
  const some = (member) => fc.array(member, { maxLength: 3 });
  const types = 'p h1 h2 ul ol li blockquote pre callout strong em code link footnote'.split(' ');
  const { node, holder } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      merged({ text: fc.string({ unit: fc.constantFrom('a', ' ', '\n', '<', '😀'), maxLength: 4 }) }),
      tie('element'),
      fc.record({
        type: fc.constant('link'),
        data: merged({ url: fc.webUrl() }),
        children: some(tie('node')),
      }),
    ),
    element: merged({ type: fc.constantFrom(...types), children: some(tie('node')) }),
    cell: merged({ type: fc.constantFrom('header', 'data'), value: some(tie('element')) }),
    block: fc.oneof(
      { maxDepth: 2 },
      merged({ '@type': fc.constantFrom('slate', 'introduction'), value: some(tie('element')) }),
      merged({ '@type': fc.constantFrom('slate', 'heading', 'title', 'poll'), value: fc.jsonValue() }),
      merged({
        '@type': fc.constant('slateTable'),
        table: merged({ rows: some(merged({ cells: some(tie('cell')) })) }),
      }),
      tie('holder').map((inner) => ({ '@type': 'gridBlock', ...inner })),
      tie('holder').map((inner) => ({ '@type': 'accordion', data: pageOf({ panel: inner }) })),
    ),
    holder: merged({
      blocks: fc.dictionary(fc.constantFrom('a', 'b', 'c', 'constructor'), tie('block'), { maxKeys: 3 }),
      blocks_layout: merged({ items: fc.array(fc.constantFrom('a', 'b', 'c', 'constructor', 'gone')) }),
    }),
  }));
  const asJson = (arbitrary) => arbitrary.map((value) => JSON.parse(JSON.stringify(value)));

  test('opens and saves unchanged, and an edit stays in its block', () => {
    fc.assert(
      fc.property(asJson(holder), fc.nat(), (page, number) => {
        expect(save(open(page), page)).toEqual(page);
        const lines = linesOf(open(page));
        expectEditToStayLocal(page, lines[number % lines.length]);
      }),
      { numRuns: 150 },
    );
  });

  test('keeps on each letter of an edited block the unknown elements and properties that it had', () => {
    const lettersOf = (nodes, around = []) =>
      nodes.flatMap(({ text, children, type, data: _data, ...props }) => {
        const unknown = [...Object.entries(props).map((pair) => JSON.stringify(pair)), ...around];
        if (['footnote', 'callout'].includes(type)) unknown.push(type);
        if (text === undefined) return lettersOf(children, unknown);
        return [...text.replace(/[\sΩ]/g, '')].map((letter) => [letter, ...new Set(unknown.sort())]);
      });
    fc.assert(
      fc.property(asJson(some(node)), fc.constantFrom(...types), (children, type) => {
        const page = pageOf({ a: slate({ type, children }) });
        const { value } = expectEditToStayLocal(page, linesOf(open(page))[0]).blocks.a;
        expect(lettersOf(value).sort()).toEqual(lettersOf(page.blocks.a.value).sort());
      }),
      { numRuns: 500 },
    );
  });
});

describe('a block with properties of its own', () => {
  const block = { ...slate({ ...p({ text: 'Hedge' }), align: 'end' }), plaintext: 'stale', theme: 'grey' };
  const page = pageOf({ a: block, b: slate(p({ text: 'Ditch' })) });
  const after = (change) => {
    const state = open(page);
    return save(state.apply(change(state.tr)), page);
  };

  test('stays as it is when a line is opened before or after it and written on', () => {
    for (const [split, line] of [
      [1, 1],
      [6, 8],
    ]) {
      let state = open(page);
      state = state.apply(state.tr.split(split));
      const { blocks, blocks_layout } = save(state.apply(state.tr.insertText('New', line)), page);
      expect(blocks).toMatchObject(page.blocks);
      expect(blocks_layout.items.map((id) => blocks[id].value[0].children[0].text)).toEqual(
        split === 1 ? ['New', 'Hedge', 'Ditch'] : ['Hedge', 'New', 'Ditch'],
      );
    }
  });

  test('keeps them and its id when it becomes a heading or a list', () => {
    const heading = after((tr) => tr.setBlockType(1, 1, schema.nodes.heading, { level: 2 }));
    expect(heading.blocks.a).toEqual({
      ...slate({ type: 'h2', align: 'end', children: [{ text: 'Hedge' }] }),
      plaintext: 'Hedge',
      theme: 'grey',
    });
    const wrappers = [{ type: schema.nodes.bulletList }, { type: schema.nodes.listItem }];
    const list = after((tr) => tr.wrap(tr.doc.resolve(1).blockRange(), wrappers));
    expect(list.blocks.a).toMatchObject({
      theme: 'grey',
      value: [{ type: 'ul', children: [{ align: 'end' }] }],
    });
  });

  test('keeps its id from a copy that is pasted above it', () => {
    const { blocks, blocks_layout } = after((tr) => tr.insert(0, tr.doc.firstChild));
    expect(blocks_layout.items).toEqual([expect.stringMatching(/^[\da-f-]{36}$/), 'a', 'b']);
    expect(blocks.a).toEqual(block);
  });

  test('is as it was after a move, and after a join that is undone', () => {
    const moved = after((tr) => tr.insert(14, tr.doc.firstChild).delete(0, 7));
    expect(moved).toEqual({ blocks: page.blocks, blocks_layout: { items: ['b', 'a'] } });

    let state = open(page);
    state = state.apply(state.tr.join(7));
    expect(save(state, page).blocks_layout.items).toEqual(['a']);
    undo(state, (tr) => {
      state = state.apply(tr);
    });
    expect(save(state, page)).toEqual(page);
  });
});

test('an edited paragraph keeps an unknown element without text, and a link stays one link', () => {
  const note = { type: 'footnote', data: { uid: 'n1' }, children: [{ text: '' }] };
  const bold = { type: 'strong', children: [{ text: 'yew' }] };
  const link = {
    type: 'link',
    data: { url: '/yew', rel: 'me' },
    children: [{ text: 'a ' }, bold, { text: '' }],
  };
  const page = pageOf({ a: slate(p({ text: 'See ' }, link, { text: '' }, note, { text: '' })) });
  expect(expectEditToStayLocal(page, 1).blocks.a).toEqual({
    ...slate(p({ text: 'ΩSee ' }, link, { text: '' }, note, { text: '' })),
    plaintext: 'ΩSee a yew',
  });
});

test("deleting everything leaves the title's block", () => {
  const page = pageOf({ t: { '@type': 'title' }, a: slate(p({ text: 'Hedge' })) });
  const state = open(page);
  expect(save(state.apply(state.tr.delete(0, state.doc.content.size)), page)).toEqual(
    pageOf({ t: page.blocks.t }),
  );
});

test('a pasted copy of the page brings no second title', () => {
  const page = pageOf({ t: { '@type': 'title' }, a: slate(p({ text: 'Hedge' })) });
  const state = open(page);
  const { blocks, blocks_layout } = save(state.apply(state.tr.insert(0, state.doc.content)), page);
  expect(blocks_layout.items).toEqual([expect.any(String), 't', 'a']);
  expect(blocks[blocks_layout.items[0]].plaintext).toBe('Hedge');
});
