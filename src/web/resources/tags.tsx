import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { conditionHolds } from '../../scripting/evaluate.ts';
import { expressionNames } from '../../scripting/names.ts';
import { type Bundle, bundlesOf } from './bundles.ts';

/** The bundles whose conditions hold for this call. */
export async function bundlesFor({ scope, context }: Call): Promise<Bundle[]> {
  return (await bundlesOf(scope.site)).filter(
    ({ authenticated, expression }) =>
      (!authenticated || scope.actor.id !== null) &&
      (!expression || conditionHolds(scope, expression, expressionNames(scope, context))),
  );
}

/** Modules and deferred scripts run in the order of their tags, once the page is parsed. */
export function BundleTag({ bundle, siteUrl }: { bundle: Bundle; siteUrl: string }): VNode {
  const url = `${siteUrl}/${bundle.path}`;
  if (bundle.kind === 'stylesheet') return <link rel="stylesheet" href={url} media={bundle.media} />;
  return bundle.module ? <script type="module" src={url} /> : <script defer src={url} />;
}
