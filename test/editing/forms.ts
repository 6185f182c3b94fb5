import { fromParse5 } from 'hast-util-from-parse5';
import { parse } from 'parse5';
import sharp from 'sharp';
import { ORIGIN } from '../harness.ts';

/** What a browser without script would send for a form on a page, as `FormData`. The first form in `#content`, or the one with `id`. */
export function formOn({ text }, id = undefined) {
  const content = elementsIn(fromParse5(parse(text))).find(({ properties }) => properties.id === 'content');
  const form = elementsIn(content).find(
    ({ tagName, properties }) => tagName === 'form' && (id === undefined || properties.id === id),
  );
  if (!form) throw new Error(`The page has no such form: ${textIn(content)}`);
  const data = new FormData();
  for (const control of elementsIn(form)) {
    const { name, disabled } = control.properties;
    if (name && !disabled) for (const value of valuesOf(control)) data.append(name, value);
  }
  return { action: form.properties.action, data };
}

/** Sends a page's form with some entries changed. A list gives several values, and a `File` an upload. */
export async function submit(client, page, changes = {}, id = undefined) {
  const { action, data } = formOn(page, id);
  for (const [name, values] of Object.entries(changes)) {
    data.delete(name);
    for (const value of [values].flat()) data.append(name, value);
  }
  const encoded = new Response(data);
  return client.post(action, Buffer.from(await encoded.arrayBuffer()), {
    accept: 'text/html',
    origin: ORIGIN,
    'content-type': encoded.headers.get('content-type'),
  });
}

/** Opens a screen and sends its main form. */
export async function fill(client, path, changes = {}) {
  return submit(client, await client.page(path), changes, 'form');
}

/** Presses a button that is a form of its own. */
export function press(client, path, entries = {}) {
  return client.post(path, String(new URLSearchParams(entries)), { accept: 'text/html', origin: ORIGIN });
}

/** The message that a redirect carries to the next page. */
export function said({ headers }) {
  return Buffer.from(/statusmessages=([^;]*)/.exec(headers['set-cookie'])[1], 'base64url').toString();
}

function valuesOf(control) {
  const { type, value, checked, multiple } = control.properties;
  if (control.tagName === 'textarea') return [textIn(control)];
  if (control.tagName === 'select') {
    const options = elementsIn(control).filter(({ tagName }) => tagName === 'option');
    const chosen = options.filter(({ properties }) => properties.selected);
    return (multiple || chosen.length > 0 ? chosen : options.slice(0, 1)).map(
      (option) => option.properties.value ?? textIn(option),
    );
  }
  if (control.tagName !== 'input' || type === 'file' || type === 'submit') return [];
  if (type === 'checkbox' || type === 'radio') return checked ? [value ?? 'on'] : [];
  return [value ?? ''];
}

function elementsIn(node) {
  return (node.children ?? []).flatMap((child) =>
    child.type === 'element' ? [child, ...elementsIn(child)] : [],
  );
}

function textIn(node) {
  return node.type === 'text' ? node.value : (node.children ?? []).map(textIn).join('');
}

/** A PNG of one colour, as a browser would upload it. */
export async function pngFile(name, background = 'teal') {
  const image = sharp({ create: { width: 900, height: 600, channels: 3, background } });
  return new File([await image.png().toBuffer()], name, { type: 'image/png' });
}
