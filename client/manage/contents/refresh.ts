/**
 * Shows the folder as a reply from the server has it, and keeps the ticks. Uploads and the focus outside the list
 * stay where they are.
 */
export async function showReply(pending: Promise<Response>): Promise<void> {
  const response = await pending.catch(() => undefined);
  const page = new DOMParser().parseFromString(response?.ok ? await response.text() : '', 'text/html');
  const [present, fresh] = [document.getElementById('contents-list'), page.getElementById('contents-list')];
  if (!present || !fresh) return location.reload();

  const ticked = new Set(
    [...present.querySelectorAll<HTMLInputElement>('[name="uid"]:checked')].map(({ value }) => value),
  );
  for (const box of fresh.querySelectorAll<HTMLInputElement>('[name="uid"]'))
    box.checked = ticked.has(box.value);
  const refusal = page.querySelector('.portalMessage.error');
  if (refusal) fresh.prepend(refusal);
  present.replaceWith(fresh);
}

export const AS_PAGE = { accept: 'text/html' };
