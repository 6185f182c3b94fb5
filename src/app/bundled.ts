import { answers } from '../addons/answers/index.ts';
import { banners } from '../addons/banners/index.ts';
import { books } from '../addons/books/index.ts';
import { opensearch } from '../addons/opensearch/index.ts';
import { type Addon, lifecycleOf } from '../api/addon.ts';
import { layerOf } from '../api/addon-layer.ts';
import type { Layer } from '../kernel/registry.ts';
import type { AvailableAddon } from '../site/addon.ts';
import { type BundledAddon, multilingual } from '../stock/multilingual.ts';

const BUNDLED: readonly BundledAddon[] = [multilingual];
/** These are built on the public API alone. */
const PLAIN: readonly Addon[] = [answers, banners, books, opensearch];

/** The configuration's add-ons, and then those that every site can install. */
export function withBundled(configured: readonly Addon[]): Addon[] {
  return [...configured, ...BUNDLED.map(({ addon }) => addon), ...PLAIN];
}

export function layerFor(addon: Addon, profile: string): Layer {
  const { name, registrations } = layerOf(addon);
  return { name, registrations: [...registrations, ...(bundleOf(addon)?.registrations(profile) ?? [])] };
}

export function lifecycleFor(addon: Addon): AvailableAddon {
  const lifecycle = lifecycleOf(addon);
  const { install, uninstall } = { ...lifecycle, ...bundleOf(addon) };
  return { ...lifecycle, install, uninstall };
}

function bundleOf(addon: Addon): BundledAddon | undefined {
  return BUNDLED.find((bundled) => bundled.addon === addon);
}
