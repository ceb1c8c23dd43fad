import { expect, test } from 'vitest';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { connect } from './connection.ts';

/** Unlike `fetch`, this can send any Host header. It always connects to the test's own backend. */
async function status(url: string | URL, headers: Record<string, string> = {}): Promise<number> {
  const [response] = (await once(get(url, { headers }), 'response')) as [IncomingMessage];
  response.destroy();
  return response.statusCode ?? 0;
}

test('listens on the loopback address, with a new token at each launch', async () => {
  const [first, second] = [new URL((await connect()).url), new URL((await connect()).url)];
  expect(first.hostname).toBe('127.0.0.1');
  expect(await status(new URL(`api/project${first.search}`, first))).toBe(200);
  expect(await status(new URL(`api/project${second.search}`, first))).toBe(401);
});

test.for(['/', '/api/project', '/api/runs.events', '/pictures/mesh/1', '/meshes'])(
  'refuses %s without the token',
  async (path) => {
    const url = new URL(path, (await connect()).url);
    expect(await status(url)).toBe(401);
    expect(await status(`${url.href}?token=`)).toBe(401);
    expect(await status(url, { cookie: `cutwater-${url.port}=wrong` })).toBe(401);
  },
);

test('refuses a foreign Host or Origin, even with the token', async () => {
  const url = new URL((await connect()).url.replace('/?', '/api/project?'));
  expect(await status(url, { origin: url.origin })).toBe(200);
  expect(await status(url, { host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(200);
  for (const host of ['other.test', `127.0.0.1.other.test:${url.port}`]) {
    expect(await status(url, { host })).toBe(403);
  }
  for (const origin of ['http://other.test', 'http://127.0.0.1:1', 'null']) {
    expect(await status(url, { origin })).toBe(403);
  }
});

test('hides the cookie from scripts and other sites, and confines the page', async () => {
  const { headers } = await fetch((await connect()).url);
  expect(headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
  expect(headers.get('content-security-policy')).toContain("default-src 'self'");
});

test('serves no file but those of the page', async () => {
  const { get } = await connect();
  expect((await get('/..%2f..%2fpackage.json')).status).toBe(404);
  expect((await get('/pictures/result/..%2f..')).status).toBe(404);
});
