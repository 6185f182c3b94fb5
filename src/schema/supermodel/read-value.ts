import { PleachError } from '../../kernel/errors.ts';
import { compileExpression } from '../../kernel/expressions/expression.ts';
import { toJson } from '../../kernel/expressions/values.ts';
import { nestsDeeperThan, own } from '../../kernel/json.ts';
import { LIMITS } from '../../kernel/limits.ts';
import { attributeOf, childrenNamed, type XmlElement } from '../../kernel/xml.ts';
import { SCALAR_CONVERTERS } from '../convert-scalar.ts';
import { Fault, quote } from '../fault.ts';
import { type Field, isListKind } from '../field.ts';
import { sanitizeHtml } from '../html.ts';
import { invalid, note, type ReadOptions, readFlag } from './reading.ts';

const TEXT: Field = { kind: 'Text' };

/**
 * The stored form of the value in an element such as `<default>` or `<value>`. An empty element is null, or an
 * empty collection. Constraints are not checked. A time without an offset is in UTC.
 */
export function readValue(element: XmlElement, field: Field, options: ReadOptions): unknown {
  const members = childrenNamed(element, 'element');
  const isList = isListKind(field.kind) || field.kind === 'RelationList';
  if (!isList && field.kind !== 'Dict' && field.kind !== 'Object') {
    if (members.length === 0) return readSingle(element, field, options);
    throw invalid(
      options,
      element,
      `<${element.name}> has a list, but a ${field.kind} field holds one value.`,
    );
  }
  if (members.length === 0 && element.text.trim() !== '') {
    throw invalid(
      options,
      element,
      `a ${field.kind} field needs each entry of <${element.name}> in an <element>.`,
    );
  }
  if (isList) {
    return members
      .map((member) => readValue(member, field.valueType ?? TEXT, options))
      .filter((value) => value !== null);
  }
  return Object.fromEntries(
    members.map((member) => {
      const key = attributeOf(member, 'key');
      if (key === undefined)
        throw invalid(options, member, `an <element> of a ${field.kind} field needs a key.`);
      return [key, readValue(member, field.valueType ?? own(field.fields, key) ?? TEXT, options)];
    }),
  );
}

function readSingle(element: XmlElement, field: Field, options: ReadOptions): unknown {
  const { text } = element;
  if (text.trim() === '') return null;
  switch (field.kind) {
    case 'Bool':
      return readFlag(options, element, text);
    case 'Choice':
      return field.choices?.find(({ value }) => String(value) === text)?.value ?? text.trim();
    case 'JSON':
      return readJson(element, options);
    case 'RichText':
      return field.accept?.join() === 'text/plain'
        ? { data: text, contentType: 'text/plain' }
        : { data: sanitizeHtml(text), contentType: 'text/html' };
    case 'File':
    case 'Image':
      note(options, element, `A model can't hold a file, so <${element.name}> is left out.`);
      return null;
    default:
      return readScalar(element, field, options);
  }
}

function readScalar(element: XmlElement, { kind }: Field, options: ReadOptions): unknown {
  const convert = SCALAR_CONVERTERS[kind];
  try {
    return convert ? convert(element.text, 'UTC') : element.text.trim();
  } catch (error) {
    throw error instanceof Fault
      ? invalid(options, element, `<${element.name}>: ${error.problem.message}`)
      : error;
  }
}

function readJson(element: XmlElement, options: ReadOptions): unknown {
  const text = element.text.trim();
  const value = asJson(text) ?? asPythonLiteral(text);
  if (value && !nestsDeeperThan(value.parsed, LIMITS.jsonNesting)) return value.parsed;
  throw invalid(options, element, `<${element.name}>: ${quote(text)} is not JSON.`);
}

function asJson(text: string): { parsed: unknown } | undefined {
  try {
    return { parsed: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/** Plone exports JSON values as Python writes them. */
function asPythonLiteral(text: string): { parsed: unknown } | undefined {
  try {
    return { parsed: toJson(compileExpression(`python:${text}`).evaluate(() => undefined)) };
  } catch (error) {
    if (error instanceof PleachError) return undefined;
    throw error;
  }
}
