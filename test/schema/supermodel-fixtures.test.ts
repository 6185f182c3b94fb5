import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readModel, writeModel } from '../../src/schema/supermodel/index.ts';
import { FIXTURES } from '../harness.ts';

const sources = join(FIXTURES ?? '', 'sources');

function models() {
  return readdirSync(sources, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.xml'))
    .map((fileName) => ({ fileName, xml: readFileSync(join(sources, fileName), 'utf8') }))
    .filter(({ xml }) => /<model\s/.test(xml));
}

describe.skipIf(!FIXTURES)('real models (skipped unless PLONE_FIXTURES is set)', () => {
  it('imports every field or names it as lost, and reads its own output the same', () => {
    expect(models().length).toBeGreaterThan(20);
    for (const { fileName, xml } of models()) {
      const { schemas, notes } = readModel(xml, { fileName });
      const declared = [...xml.matchAll(/<field\s[^>]*?\bname="([^"]+)"/g)].map((match) => match[1]);
      const imported = Object.values(schemas).flatMap((schema) => Object.keys(schema.fields ?? {}));
      const lost = notes.flatMap((note) => note.lostField ?? []);

      expect([...imported, ...lost].sort(), fileName).toEqual(declared.sort());
      expect(JSON.parse(JSON.stringify(schemas)), fileName).toStrictEqual(schemas);
      expect(readModel(writeModel(schemas), { fileName }).schemas, fileName).toEqual(schemas);
    }
  });

  it("leaves out only the add-ons' Python code, and names it", () => {
    const notes = models().flatMap(({ fileName, xml }) => readModel(xml, { fileName }).notes);
    const named = notes.map(({ message }) => [...message.matchAll(/'([^']+)'/g)].at(-1)?.[1]);

    expect([...new Set(named)].sort()).toEqual([
      'TDefault',
      'THidden',
      'TValidator',
      'collective.cover.AvailableLayouts',
      'collective.cover.widgets.selectpreview.SelectFieldWidget',
      'collective.easyform.actions.Mailer',
      'collective.easyform.fields.HCaptcha',
      'collective.easyform.fields.ReCaptcha',
      'serverSide',
      'validators',
    ]);
  });
});
