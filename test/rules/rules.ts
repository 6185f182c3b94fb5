export const PANEL = '/@controlpanels/content-rules';
export const ADDED = 'Object added to this container';
export const MODIFIED = 'Object modified';
export const TRANSITIONED = 'Workflow state changed';

export const action = (name, values = {}) => ['action', { type: `plone.actions.${name}`, ...values }];
export const condition = (name, values) => ['condition', { type: `plone.conditions.${name}`, ...values }];
export const say = (message) => action('Notify', { message });

/** Makes a rule and assigns it to `at`, which is the site root unless given. */
export async function addRule({ admin }, event, elements, { at = '', bubbles = false, ...settings } = {}) {
  const { id } = succeeded(await admin.post(PANEL, { title: 'A rule', event, ...settings }));
  for (const [part, values] of elements) succeeded(await admin.post(`${PANEL}/${id}/${part}`, values));
  succeeded(await admin.post(`${at}/@content-rules/${id}`));
  if (bubbles)
    succeeded(await admin.patch(`${at}/@content-rules`, { 'form.button.Bubble': true, rule_ids: [id] }));
  return id;
}

export function noticesOf(reply) {
  succeeded(reply);
  return JSON.parse(decodeURIComponent(reply.headers['x-status-messages'] ?? '[]')).map(
    ({ message }) => message,
  );
}

function succeeded(reply) {
  if (reply.status >= 300) throw new Error(`${reply.status} ${reply.text}`);
  return reply.body;
}
