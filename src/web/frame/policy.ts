import type { Call } from '../../http/route.ts';
import { extensionPoint, type Overriding, type Registry } from '../../kernel/registry.ts';

/** Further sources that an add-on's pages need, by directive, such as `{ 'script-src': ['https://stats.example.org'] }`. */
export interface PolicyAddition extends Overriding {
  readonly name: string;
  readonly sources: Readonly<Record<string, readonly string[]>>;
}

export const policyPoint = extensionPoint<PolicyAddition>('content security policy', ({ name }) => name);

/** No inline script. Editors' text may have sanitised `style` attributes, and embeds from elsewhere. */
const DIRECTIVES: PolicyAddition['sources'] = {
  'default-src': ["'none'"],
  'script-src': ["'self'"],
  'connect-src': ["'self'"],
  'style-src': ["'self'"],
  'style-src-attr': ["'unsafe-inline'"],
  'font-src': ["'self'"],
  'img-src': ["'self'", 'data:', 'blob:', 'https:'],
  'media-src': ["'self'", 'https:'],
  'frame-src': ["'self'", 'https:'],
  'form-action': ["'self'"],
  'base-uri': ["'none'"],
  'frame-ancestors': ["'self'"],
};

export function policyFor({ scope }: Call): string {
  return scope.site.registry.derive(policyText);
}

function policyText(registry: Registry): string {
  const directives = new Map(Object.entries(DIRECTIVES));
  for (const [name, sources] of registry.all(policyPoint).flatMap((each) => Object.entries(each.sources))) {
    directives.set(name, [...(directives.get(name) ?? []).filter((each) => each !== "'none'"), ...sources]);
  }
  return [...directives].map(([name, sources]) => `${name} ${sources.join(' ')}`).join('; ');
}
