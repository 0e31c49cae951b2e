// The language server's own bundle, dist/lsp.cjs, so that no other command pays to load it.
import { dirname } from 'node:path';
import { serve } from '../lsp/server.js';
import { nodeHost } from './files/node-host.js';

serve(process.stdin, process.stdout, nodeHost, dirname(__dirname));
