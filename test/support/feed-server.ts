import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** An agency's web server. A page is its text, or a function that answers for itself. */
export async function startFeedServer() {
  const site = { pages: {}, requests: [] };
  const server = createServer((request, response) => {
    const page = site.pages[request.url];
    const record = { path: request.url, headers: request.headers, at: Date.now() };
    site.requests.push(record);
    response.on('finish', () => (record.status = response.statusCode));
    if (typeof page === 'function') return page(response, request);
    if (page === undefined) return response.writeHead(404).end();
    const etag = `"${createHash('md5').update(page).digest('hex')}"`;
    return request.headers['if-none-match'] === etag
      ? response.writeHead(304).end()
      : response.writeHead(200, { etag }).end(page);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(site, {
    url: `http://127.0.0.1:${server.address().port}`,
    requestsFor: (path) => site.requests.filter((request) => request.path === path),
  });
}

export const withoutDeclaration = (document) => document.replace(/^<\?xml.*?\?>\s*/, '');

/** An entry is a CAP document, or `{link, updated}`. */
export function atomFeed(...entries) {
  const write = (entry) =>
    typeof entry === 'string'
      ? `<entry><content type="application/cap+xml">${withoutDeclaration(entry)}</content></entry>`
      : `<entry><updated>${entry.updated ?? '2031-05-24T10:00:00Z'}</updated><link type="application/cap+xml" href="${entry.link}"/></entry>`;
  return `<feed xmlns="http://www.w3.org/2005/Atom"><title>Warnings</title>${entries.map(write).join('')}</feed>`;
}
