import {
  type Address,
  defineStore,
  type FileValue,
  PleachError,
  type ServiceCall,
  type Site,
} from '../../../index.ts';
import { PDF_LIMITS } from './limits.ts';

/** One request for a PDF. */
export interface Conversion {
  /** The UID of the book or chapter. */
  readonly item: string;
  /** Null for a visitor, who is known only by the conversion's own id. */
  readonly requester: string | null;
  readonly address: Address;
  readonly status: 'pending' | 'running' | 'completed' | 'failed';
  /** Why it failed. */
  readonly message?: string;
  readonly result?: Result;
}

export interface Result {
  readonly file: FileValue;
  /** The UIDs of the items that it shows. */
  readonly items: readonly string[];
  /** The URLs of what it has from elsewhere in the site. */
  readonly resources: readonly string[];
}

export const conversions = defineStore<Conversion>('pleach.books.pdfs');

export function keepConversion(site: Site, uid: string, conversion: Conversion): Promise<void> {
  const expires = new Date(site.now().getTime() + PDF_LIMITS.keptMs);
  return site.store(conversions).set(uid, conversion, { expires });
}

/** The one that `?uid=` names. Someone else's is refused as if there were none. */
export async function ownConversion({ site, context, request }: ServiceCall): Promise<Conversion> {
  const uid = request.query.get('uid');
  if (!uid) throw new PleachError('BadRequest', "Give the 'uid' that @pdfserver-convert has answered with.");
  const conversion = await site.store(conversions).get(uid);
  if (conversion?.item === context.uid && conversion.requester === site.userId) return conversion;
  throw new PleachError('NotFound', 'There is no such PDF, or it has expired. Ask for a new one.');
}
