import { parseCookie } from 'cookie';
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';

/** Any port will do, since an SSH tunnel may end on another. DNS rebinding needs a foreign name. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d{1,5})?$/;

export interface Refusal {
  status: 401 | 403;
  reason: string;
}

/**
 * Decides whether a request comes from this launch's own page. The token arrives once in the
 * address, and from then on in the cookie that is set here.
 */
export function guard(
  request: IncomingMessage,
  response: ServerResponse,
  token: string,
): Refusal | undefined {
  const { host = '', origin, cookie = '' } = request.headers;
  if (!LOOPBACK_HOST.test(host)) return { status: 403, reason: 'Foreign host.' };
  if (origin !== undefined && origin !== `http://${host}`) {
    return { status: 403, reason: 'Foreign origin.' };
  }
  // Browsers share cookies among the ports of a host, and each launch has a port.
  const cookieName = `cutwater-${request.socket.localPort}`;
  if (matches(URL.parse(request.url ?? '', 'http://localhost')?.searchParams.get('token'), token)) {
    response.setHeader('Set-Cookie', `${cookieName}=${token}; HttpOnly; SameSite=Strict; Path=/`);
    return undefined;
  }
  if (matches(parseCookie(cookie)[cookieName], token)) return undefined;
  return { status: 401, reason: 'Open the whole address that Cutwater printed when it started.' };
}

function matches(offered: string | null | undefined, token: string): boolean {
  const [left, right] = [Buffer.from(offered ?? ''), Buffer.from(token)];
  return left.length === right.length && timingSafeEqual(left, right);
}
