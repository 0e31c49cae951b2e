// Runs the built command for each request, with its two streams caught. resident.ts starts it.
const { main } = require(process.argv[2]);

let written = [];
for (const stream of ['stdout', 'stderr']) {
  process[stream].setMaxListeners(0);
  process[stream].write = (chunk, ...rest) => {
    written.push([stream, Buffer.from(chunk)]);
    rest.find((argument) => typeof argument === 'function')?.();
    return true;
  };
}

const textOf = (...streams) =>
  Buffer.concat(written.filter(([stream]) => streams.includes(stream)).map(([, bytes]) => bytes)).toString();

process.on('disconnect', () => process.exit());
process.on('message', async ({ words, cwd, env }) => {
  written = [];
  process.chdir(cwd);
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
  const status = await main(words);
  process.send({ status, stdout: textOf('stdout'), stderr: textOf('stderr'), both: textOf('stdout', 'stderr') });
});
