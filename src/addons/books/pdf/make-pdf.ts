import { PleachError, type Site } from '../../../index.ts';
import { isChapter, sectionsBelow } from '../outline.ts';
import { anchorOf } from '../reading/links.ts';
import type { Conversion, Result } from './conversion.ts';
import { Inliner } from './inliner.ts';
import { PDF_LIMITS } from './limits.ts';
import { readBytes } from './read-bytes.ts';
import { findRenderer } from './renderer.ts';
import { sealHtml } from './seal-html.ts';

/** Reads the print view as its requester would get it now, seals it, and has it rendered. */
export async function makePdf(system: Site, conversion: Conversion, signal: AbortSignal): Promise<Result> {
  const { requester, address } = conversion;
  const user = requester === null ? null : await system.users.get(requester);
  const site = user === undefined ? undefined : system.at(address).as(user);
  const item = await site?.content.get({ uid: conversion.item });
  if (!site || !item) throw new PleachError('NotFound', 'The book is gone, or you may no longer read it.');

  const url = `${item.url}/@@${isChapter(item) ? 'chapter' : 'view'}_weasyprint`;
  const before = await sectionsBelow(site, item);
  const page = await site.fetch(url);
  if (!page?.ok) throw new PleachError('Conflict', `The print view ${url} answered with ${page?.status}.`);
  const html = String(await readBytes(page.body, PDF_LIMITS.resourceBytes, "The book's text"));
  // Rights may have changed while it was read.
  const shown = [item, ...before, ...(await sectionsBelow(site, item))];

  const inliner = new Inliner(site, signal);
  const anchors = new Map(shown.map((each) => [each.url, anchorOf(each)]));
  const sealed = await sealHtml(html, { url, inliner, anchors });
  const pdf = await (await findRenderer(system))(sealed, signal);
  if (pdf.toString('latin1', 0, 5) !== '%PDF-') throw new Error('What the renderer gave is no PDF.');

  return {
    file: await system.files.save({ data: pdf, filename: `${item.id}.pdf`, contentType: 'application/pdf' }),
    items: [...new Set(shown.map(({ uid }) => uid))],
    resources: [...inliner.used].filter((used) => !anchors.has(used.split('/@@')[0] ?? '')),
  };
}
