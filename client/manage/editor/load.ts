import { enhance } from '../../shared/enhance.ts';

type Start = (field: HTMLElement) => (() => void) | undefined;

// Until the editor has come, and if it never does, the form's plain controls work.
loadFor('.blocks-field', async () => (await import('./blocks-field.ts')).editBlocks);
loadFor('.rich-text-field', async () => (await import('./rich-text-field.ts')).editRichText);

function loadFor(selector: string, load: () => Promise<Start>): void {
  enhance(selector, (field) => {
    const started = load().then((start) => (field.isConnected ? start(field) : undefined));
    return () => void started.then((close) => close?.());
  });
}
