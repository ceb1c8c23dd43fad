import { expect, test } from 'vitest';
import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { connect } from './connection.ts';

/** Unlike `fetch`, this can send any Host header. It always connects to the test's own backend. */
async function status(url: string | URL, headers = {}, method = 'GET'): Promise<number> {
  const [response] = (await once(request(url, { headers, method }).end(), 'response')) as [
    IncomingMessage,
  ];
  response.destroy();
  return response.statusCode ?? 0;
}

test('listens on the loopback address, with a new token at each launch', async () => {
  const [first, second] = [new URL((await connect()).url), new URL((await connect()).url)];
  expect(first.hostname).toBe('127.0.0.1');
  expect(await status(new URL(`api/project${first.search}`, first))).toBe(200);
  expect(await status(new URL(`api/project${second.search}`, first))).toBe(401);
});

/** Paths without a leading slash lie under the project's address. */
const ROUTES = {
  GET: [
    ...['/', '/index.html', '/gallery/dart.png', '/api/list', '/api/browse'],
    ...['./', 'api/project', 'api/runs.events', 'pictures/mesh/1', 'exports/files/1', 'archive'],
  ],
  POST: ['/api/create', '/archives', 'api/cases.add', 'files', 'meshes', 'exports/1'],
};

test('every kind of route refuses a missing token, a foreign Host and a foreign Origin', async () => {
  const page = new URL((await connect()).url);
  for (const [method, paths] of Object.entries(ROUTES)) {
    for (const path of paths) {
      const bare = new URL(path, page).href;
      const answers = await Promise.all([
        status(bare, {}, method),
        status(`${bare}?token=`, {}, method),
        status(bare, { cookie: `cutwater-${page.port}=wrong` }, method),
        ...['other.test', `127.0.0.1.other.test:${page.port}`].map((host) =>
          status(bare + page.search, { host }, method),
        ),
        ...['http://other.test', 'http://127.0.0.1:1', 'null'].map((origin) =>
          status(bare + page.search, { origin }, method),
        ),
      ]);
      expect(answers, path).toEqual([401, 401, 401, 403, 403, 403, 403, 403]);
    }
  }
});

test('takes its own Origin, and any port that a tunnel ends on', async () => {
  const url = new URL((await connect()).url.replace('/?', '/api/project?'));
  expect(await status(url, { origin: url.origin })).toBe(200);
  expect(await status(url, { host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(200);
});

test('hides the cookie from scripts and other sites, and confines the page', async () => {
  const { headers } = await fetch((await connect()).url);
  expect(headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
  expect(headers.get('content-security-policy')).toContain("default-src 'self'");
});

test('serves no file but those of the page', async () => {
  const { get, at } = await connect();
  for (const path of ['/..%2f..%2fpackage.json', '/gallery/..%2fcase.schema.json'])
    expect((await at('/').get(path)).status).toBe(404);
  expect((await get('/project.db')).status).toBe(404);
  expect((await get('/pictures/result/..%2f..')).status).toBe(404);
});
