/** Schemes that fetch a page or open another program, and never run script in this one. */
const SAFE_SCHEMES = new Set(
  'http https ftp ftps sftp mailto tel fax callto sms sip sips xmpp irc ircs geo news webcal'.split(' '),
);

/** Whether a link may point here: the URL is relative or has a safe scheme. */
export function isSafeUrl(url: string): boolean {
  const scheme = schemeOf(url);
  return scheme === undefined || SAFE_SCHEMES.has(scheme);
}

/**
 * The scheme that a browser would see, in lower case. The URL Standard skips leading spaces and control
 * characters, and tabs and line breaks anywhere. Other control characters are skipped here as well, since
 * a later step might drop them.
 */
export function schemeOf(url: string): string | undefined {
  const colon = url.indexOf(':');
  if (colon < 0) return undefined;
  const visible = url.slice(0, colon).replace(/\p{Cc}/gu, '');
  const scheme = visible.trimStart();
  return /^[a-z][a-z\d+.-]*$/i.test(scheme) ? scheme.toLowerCase() : undefined;
}
