import type SMTPTransport from 'nodemailer/lib/smtp-transport/index.js';

/** TLS from the first byte (RFC 8314). Other ports use STARTTLS. */
const TLS_PORT = 465;
const TIMEOUT_MS = 30_000;
const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/i;

export interface MailServer {
  readonly host: string;
  readonly port: number;
  readonly user: string | null;
  readonly password: string | null;
}

/** How to reach a mail server safely, as nodemailer takes it. */
export function connectionTo({ host, port, user, password }: MailServer): SMTPTransport.Options {
  const crossesNetwork = !LOOPBACK.test(host);
  return {
    host,
    port,
    secure: port === TLS_PORT,
    auth: user ? { user, pass: password ?? '' } : undefined,
    // A password never crosses a network in the clear.
    requireTLS: Boolean(user) && crossesNetwork,
    // A relay on this machine often offers STARTTLS with a certificate that it has signed itself.
    tls: { rejectUnauthorized: crossesNetwork },
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  };
}
