import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

export interface Page {
  readonly id: string;
  readonly title: string;
  readonly text: string;
}

/** Model-labelled. A passage is right if it is of `page` and holds `evidence`. */
export interface Labelled {
  readonly kind: 'paraphrase' | 'exact';
  readonly question: string;
  readonly page: string;
  readonly evidence: string;
}

/** The corpus is Pleach's documentation as of this commit, so that later edits move no figure. */
const COMMIT = '9d8b5234c620';

export const QUESTIONS: readonly Labelled[] = JSON.parse(
  readFileSync(new URL('answers-questions.json', import.meta.url), 'utf8'),
);

export function readPages(): Page[] {
  const files = git('ls-tree', '--name-only', COMMIT, 'docs/').match(/^.+\.md$/gm) ?? [];
  return files.map((file) => {
    const [heading = '', ...lines] = git('show', `${COMMIT}:${file}`).split('\n');
    return { id: basename(file, '.md'), title: heading.replace('# ', ''), text: unwrapped(lines.join('\n')) };
  });
}

/** Without the line ends inside paragraphs and the padding of tables, which no editor would type. */
function unwrapped(markdown: string): string {
  return markdown
    .replace(/^\|[-| :]+\|\n/gm, '')
    .replace(/(?<!\n)\n(?![\n|-])/g, ' ')
    .replace(/ +/g, ' ')
    .trim();
}

function git(...command: string[]): string {
  return execFileSync('git', command, { cwd: new URL('..', import.meta.url), encoding: 'utf8' });
}
