// The `tlt` executable. It stands apart from the bundle, since Node caches only code that is loaded after it is asked to.
import modules from 'node:module';

// Node has a compile cache from 22.8 on.
(modules as { enableCompileCache?: () => unknown }).enableCompileCache?.();

const { main } = modules.createRequire(__filename)('./cli.cjs') as typeof import('./main.js');

// All output is written by then, so nothing that is still open need be waited for.
void main(process.argv.slice(2)).then((status) => process.exit(status));
