import { type Content, PleachError, type Site } from '../../../index.ts';

export interface Question {
  readonly question: string;
  /** From the site root. Passages come from within any of them. */
  readonly paths: readonly string[];
}

export const LONGEST_QUESTION = 1000;
const LONGEST_PATH = 2000;
const DEEPEST_PATH = 100;

/** Without a `path`, the question is about the context and all that it holds. */
export function parseQuestion(
  site: Site,
  context: Content,
  given: { question?: unknown; path?: unknown },
): Question {
  const question =
    typeof given.question === 'string' ? given.question.replace(/[\s\p{Cc}]+/gu, ' ').trim() : '';
  if (question === '' || question.length > LONGEST_QUESTION)
    throw new PleachError('BadRequest', `'question' is a text of 1 to ${LONGEST_QUESTION} characters.`);
  return { question, paths: parsePaths(site, context, given.path) };
}

export function parsePaths(site: Site, context: Content, given: unknown): string[] {
  if (given === undefined || given === null || given === '') return [context.path];
  if (typeof given !== 'string' || given.length > LONGEST_PATH || /\p{Cc}/u.test(given)) throw badPath();

  const path = `${given}/`.startsWith(`${site.url}/`) ? decoded(given.slice(site.url.length)) : given;
  const segments = path.trim().split('/').filter(Boolean);
  if (segments.length > DEEPEST_PATH || path.includes('://')) throw badPath();
  // Whether `/Plone/news` starts with the site's id or with a folder of that name, only the asker knows.
  const startsWithSite = segments[0]?.toLowerCase() === site.id.toLowerCase();
  return (startsWithSite ? [segments.slice(1), segments] : [segments]).map((names) => `/${names.join('/')}`);
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    throw badPath();
  }
}

function badPath(): PleachError {
  return new PleachError('BadRequest', "'path' is a path on this site, such as /news.");
}
