import { announce } from '../../shared/announce.ts';
import { settings } from '../../shared/settings.ts';
import { api } from '../api.ts';
import { t } from '../t.ts';
import { insertBlocks } from './arrange.ts';
import { newId } from './format/model.ts';
import { toNodes } from './format/page-in.ts';
import { linkTo } from './links.tsx';
import { originOf, placesOf } from './schema/places.ts';
import type { Session } from './session.ts';

export const NEW_IMAGE = { '@type': 'image', align: 'center', size: 'l', alt: '' };

export function insertImages(session: Session, files: readonly File[]): void {
  for (const file of files) {
    const id = newId();
    insertBlocks(session.editor, toNodes(id, NEW_IMAGE));
    void uploadInto(session, id, file);
  }
}

/** The block shows the progress, and then the image or what went wrong. */
export async function uploadInto(session: Session, id: string, file: File): Promise<void> {
  const report = (share: number, error?: string): void => {
    session.uploads.set(id, { share, error });
    session.notify();
  };
  try {
    report(0);
    const url = await uploadImage(session.setting.context, file, report);
    session.uploads.delete(id);
    if (session.editor.isDestroyed) return;
    // One undo takes the whole image away.
    const tr = session.editor.state.tr.setMeta('addToHistory', false);
    for (const { node, pos } of placesOf(tr.doc, id)) {
      tr.setNodeAttribute(pos, 'origin', { id, data: { ...originOf(node)?.data, url } });
    }
    session.editor.view.dispatch(tr);
    announce(t('“{name}” has been uploaded.', { name: file.name }));
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    report(0, t("“{name}” couldn't be uploaded. {reason}", { name: file.name, reason }));
  }
}

/** Makes an Image in the nearest container that takes one from this user, and gives the link to it. */
export async function uploadImage(
  context: string,
  file: File,
  onProgress: (share: number) => void,
): Promise<string> {
  if (!file.type.startsWith('image/')) throw new Error(t('It is not an image.'));
  if (await isDamaged(file)) throw new Error(t('The image is damaged.'));
  const container = await containerFor(context);
  const image = {
    data: await base64Of(file),
    encoding: 'base64',
    filename: file.name,
    'content-type': file.type,
  };
  return linkTo(await post(container, { '@type': 'Image', title: file.name, image }, onProgress));
}

async function containerFor(context: string): Promise<string> {
  const { portalUrl } = settings();
  for (let url = context; url.startsWith(portalUrl); url = url.replace(/\/[^/]*$/, '')) {
    const types = await api<{ '@id': string; addable: boolean }[]>(`${url}/@types`).catch(
      (error: unknown) => {
        // A refusal only rules this container out. A lost connection rules out all.
        if (error instanceof TypeError) throw new Error(t("The site didn't answer. Try again."));
        return [];
      },
    );
    if (types.some((type) => type.addable && type['@id'].endsWith('/Image'))) return url;
  }
  throw new Error(t('You may not add images here or in any folder above.'));
}

/** The site would store it all the same. Only the formats that every browser reads can be judged here. */
async function isDamaged(file: File): Promise<boolean> {
  if (!/^image\/(?:png|jpeg|gif|webp)$/.test(file.type)) return false;
  try {
    (await createImageBitmap(file)).close();
    return false;
  } catch {
    return true;
  }
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,?/, ''));
    reader.onerror = () => reject(new Error(t("The file can't be read.")));
    reader.readAsDataURL(file);
  });
}

/** `fetch` tells nothing of an upload's progress. */
function post(url: string, body: object, onProgress: (share: number) => void): Promise<{ UID: string }> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', url);
    request.responseType = 'json';
    request.setRequestHeader('accept', 'application/json');
    request.setRequestHeader('content-type', 'application/json');
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () => {
      const { status, response } = request;
      const message: unknown = response?.errors?.[0]?.message ?? response?.message;
      if (status === 201) resolve(response);
      else if (status === 413) reject(new Error(t('It is too large.')));
      else
        reject(new Error(typeof message === 'string' ? t(message) : t("The site didn't answer. Try again.")));
    };
    request.send(JSON.stringify(body));
  });
}
