import { field } from 'pleach';
import { describe, expect, it } from 'vitest';
import { reindex } from '../../src/content/reindex.ts';
import { typePoint } from '../../src/schema/definitions.ts';
import { localDefinition } from '../../src/setup/local-layer.ts';
import { changeSetup, transact } from '../../src/site/scope.ts';
import { startSite } from '../harness.ts';
import { EVERY_FIELD, mapValues } from './every-field.ts';

const SCRIPT = '<script>alert(1)</script>';

/** Free JSON can look like any other kind's value. */
const LOOKALIKES = {
  asRichText: { data: SCRIPT, contentType: 'text/html' },
  asBlocks: { a: { '@type': 'html', html: SCRIPT }, b: { '@type': 'image', href: 'javascript:alert(1)' } },
  asFile: { blob: 'none', filename: 'a', contentType: 'image/png', size: 1 },
  asNothing: [{ toString: 1 }, 'a\0b', [[]]],
};

const FIELDS = {
  ...mapValues(EVERY_FIELD, (each) => each.field),
  ...mapValues(LOOKALIKES, () => field.json()),
};
const VALUES = { ...mapValues(EVERY_FIELD, ({ sent }) => sent), ...LOOKALIKES };

async function defineThing(site, definition) {
  await transact(await site.scope(), (scope) =>
    changeSetup(scope, [
      localDefinition(scope.site, typePoint, { id: 'Thing', behaviors: ['plone.basic'], ...definition }),
    ]),
  );
}

async function siteWithThing(fields, values) {
  const site = await startSite();
  await site.admin.add('/target');
  await defineThing(site, { fields });
  await site.admin.add('/thing', { '@type': 'Thing', ...values });
  return site;
}

describe('changing a schema', () => {
  it('from any kind to any other breaks nothing, lets no script out, and can be undone', async () => {
    const site = await siteWithThing(FIELDS, VALUES);
    // The two lookalikes with script are saved back sanitised, and so do change.
    const { title, modified, asRichText, asBlocks, ...original } = await site.admin.read('/thing');

    for (const [kind, { field: target }] of Object.entries(EVERY_FIELD)) {
      await defineThing(site, { fields: mapValues(FIELDS, () => ({ ...target, searchable: true })) });
      await reindex(await site.scope());

      const item = await site.admin.read('/thing');
      const patched = await site.admin.patch('/thing', { ...item, title: kind });
      expect(patched.status, `${kind}: ${patched.text}`).toBe(204);
      const found = await site.admin.read(`/@search?Title=${kind}&portal_type=Thing&metadata_fields=_all`);
      expect(found.items_total, kind).toBe(1);

      const page = await site.admin.page('/thing');
      expect(page.status, kind).toBe(200);
      expect(page.text, kind).not.toMatch(/<script>alert|href="javascript:/);
      if (target.kind === 'RichText') expect(JSON.stringify(item), kind).not.toContain(SCRIPT);
      if (target.holds === 'blocks') expect(JSON.stringify(item.asBlocks)).not.toMatch(/<script|javascript:/);
      if (target.holds === 'link' || target.kind === 'URI') expect(item.asciiLine, kind).toBeNull();
    }

    await defineThing(site, { fields: FIELDS });
    expect(await site.admin.read('/thing')).toMatchObject(original);
  }, 120_000);

  it('shows an old value in the new kind where it has a meaning there', async () => {
    const text = field.text();
    const site = await siteWithThing(
      { a: text, b: text, c: text, d: text },
      { a: '1 < 2', b: '12', c: 'x', d: 'x' },
    );
    await defineThing(site, {
      fields: {
        a: field.richText(),
        b: field.int(),
        c: field.list(field.textLine()),
        d: field.int({ default: 3 }),
      },
    });

    expect(await site.admin.read('/thing')).toMatchObject({
      a: { data: '<p>1 &lt; 2</p>' },
      b: 12,
      c: ['x'],
      d: 3,
    });
  });

  it('keeps the value of a removed field through edits, for when it comes back', async () => {
    const site = await siteWithThing({ kept: field.int() }, { kept: 7 });
    await defineThing(site, {});
    await site.admin.patch('/thing', { title: 'Edited' });
    expect(await site.admin.read('/thing')).not.toHaveProperty('kept');

    await defineThing(site, { fields: { kept: field.int() } });
    expect(await site.admin.read('/thing')).toMatchObject({ title: 'Edited', kept: 7 });
  });

  it('skips a behavior, a base and functions whose add-on is gone', async () => {
    const site = await siteWithThing({}, {});
    await defineThing(site, {
      behaviors: ['gone.behavior', 'plone.basic'],
      basedOn: ['gone.ISchema'],
      invariants: ['gone.invariant'],
      fields: { size: field.int({ defaultFactory: 'gone.default', validate: 'gone.validator' }) },
    });

    expect(await site.admin.add('/other', { '@type': 'Thing', size: 2 })).toMatchObject({
      title: 'other',
      size: 2,
    });
  });
});
