import { createHash, timingSafeEqual } from 'node:crypto';

interface Scheme {
  readonly form: RegExp;
  matches(encoded: string, password: string): boolean | Promise<boolean>;
}

const SHA1_BYTES = 20;

/** The hashes that Plone stores, each behind its name in braces. */
const SCHEMES: readonly Scheme[] = [
  {
    // Base64 of the digest followed by the salt, which for {SHA} is empty (RFC 2307).
    form: /^\{S?SHA\}([A-Za-z0-9+/]{27,}={0,2})$/,
    matches(encoded, password) {
      const bytes = Buffer.from(encoded, 'base64');
      return hasDigest('sha1', password, bytes.subarray(0, SHA1_BYTES), bytes.subarray(SHA1_BYTES));
    },
  },
  {
    form: /^\{SHA256\}([0-9a-f]{64})$/,
    matches: (encoded, password) => hasDigest('sha256', password, Buffer.from(encoded, 'hex')),
  },
  {
    // Each step of the cost doubles the time. Beyond 16, one attempt would take many seconds.
    form: /^\{BCRYPT\}(\$2[aby]\$(?:0[4-9]|1[0-6])\$[A-Za-z0-9./]{53})$/,
    matches: async (encoded, password) => (await import('bcryptjs')).compare(password, encoded),
  },
];

export function isPloneHash(hash: string): boolean {
  return SCHEMES.some(({ form }) => form.test(hash));
}

export async function matchesPloneHash(hash: string, password: string): Promise<boolean> {
  for (const { form, matches } of SCHEMES) {
    const encoded = form.exec(hash)?.[1];
    if (encoded) return matches(encoded, password);
  }
  return false;
}

/** Zope hashes a password as Latin-1 where it fits, and otherwise, or under Python 2, as UTF-8. */
function hasDigest(
  algorithm: string,
  password: string,
  digest: Buffer,
  salt: Buffer = Buffer.alloc(0),
): boolean {
  const encodings: BufferEncoding[] = /[\u0100-\uffff]/.test(password) ? ['utf8'] : ['latin1', 'utf8'];
  return encodings.some((encoding) =>
    timingSafeEqual(createHash(algorithm).update(password, encoding).update(salt).digest(), digest),
  );
}
