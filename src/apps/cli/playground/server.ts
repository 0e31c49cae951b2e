import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import { CONTENT_POLICY, SERVED_FILE, type Served } from '../../web/served.js';
import { reasonOf } from '../files/node-host.js';
import { replaceFile } from '../files/output.js';

const LOOPBACK = '127.0.0.1';
const INDEX = 'index.html';
const PAGE_MARK = '<meta name="generator" content="tlt playground">';

/** All that the build puts in dist/playground/, with its media type. The index is first: it marks an export. */
const PAGE_FILES = new Map([
  [INDEX, 'text/html'],
  ['page.js', 'text/javascript'],
  ['worker.js', 'text/javascript'],
  ['page.css', 'text/css'],
  ['icon.svg', 'image/svg+xml'],
  ['licences.txt', 'text/plain'],
]);

const HEADERS = {
  'Content-Security-Policy': `${CONTENT_POLICY}; frame-ancestors 'none'`,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

interface Resource {
  type: string;
  text: () => string;
}

/** Everything that there is to serve, by name. */
function resources(served: () => Served): Map<string, Resource> {
  const all = new Map<string, Resource>();
  for (const [name, type] of PAGE_FILES) {
    const path = fileURLToPath(new URL(`playground/${name}`, import.meta.url));
    try {
      const text = readFileSync(path, 'utf8');
      all.set(name, { type, text: () => text });
    } catch (thrown) {
      fail('unreadable-file', { path, reason: reasonOf(thrown) });
    }
  }
  return all.set(SERVED_FILE, { type: 'application/json', text: () => JSON.stringify(served()) });
}

/** A foreign site can point its own name at the loopback address, but the browser still sends that name. */
function isOwnHost({ headers, socket }: IncomingMessage): boolean {
  const [, name, port = '80'] = headers.host?.toLowerCase().match(/^([^:]+)(?::(\d+))?$/) ?? [];
  return (name === LOOPBACK || name === 'localhost') && Number(port) === socket.localPort;
}

function answer(request: IncomingMessage, response: ServerResponse, routes: Map<string, Resource>): void {
  const send = (status: number, type = 'text/plain', text = `${STATUS_CODES[status]}\n`): void => {
    response.writeHead(status, {
      ...HEADERS,
      Allow: 'GET, HEAD',
      'Content-Type': `${type}; charset=utf-8`,
      'Content-Length': Buffer.byteLength(text),
    });
    response.end(text);
  };
  const [path] = (request.url ?? '').split('?');
  const resource = routes.get(path === '/' ? `/${INDEX}` : path);
  if (!isOwnHost(request)) send(403);
  else if (request.method !== 'GET' && request.method !== 'HEAD') send(405);
  else if (!resource) send(404);
  else send(200, resource.type, resource.text());
}

export interface RunningServer {
  url: string;
  close(): void;
}

/** Serves the page on loopback. `served` is asked at each load, so the page follows the files on disk. */
export function servePlayground(port: number, served: () => Served): Promise<RunningServer> {
  const current = (): Served => {
    try {
      return served();
    } catch (thrown) {
      return { fault: reasonOf(thrown) };
    }
  };
  const routes = new Map([...resources(current)].map(([name, resource]) => [`/${name}`, resource]));
  const server = createServer((request, response) => answer(request, response, routes));
  const close = (): void => {
    server.close();
    server.closeAllConnections();
  };
  return new Promise<RunningServer>((resolve, reject) => {
    server.on('error', reject);
    server.listen(port, LOOPBACK, () =>
      resolve({ url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, close }),
    );
  }).catch((thrown: NodeJS.ErrnoException) =>
    thrown.code === 'EADDRINUSE'
      ? fail('port-taken', { port })
      : fail('cannot-listen', { port, reason: reasonOf(thrown) }),
  );
}

/** Writes the page as static files. It replaces an earlier export, and nothing else. */
export async function exportPlayground(folder: string, served: Served, signal: AbortSignal): Promise<void> {
  const files = [...resources(() => served)].map(([name, { text }]) => ({ path: join(folder, name), text }));
  let present: string[] = [];
  let isExport = false;
  try {
    present = files.map(({ path }) => path).filter((path) => statSync(path, { throwIfNoEntry: false }));
    isExport = present.includes(files[0].path) && readFileSync(files[0].path, 'utf8').includes(PAGE_MARK);
    mkdirSync(folder, { recursive: true });
  } catch (thrown) {
    fail('unwritable-file', { path: folder, reason: reasonOf(thrown) });
  }
  if (present.length && !isExport) fail('export-would-replace', { path: present[0] });
  for (const { path, text } of files) await replaceFile(path, text(), signal);
}
