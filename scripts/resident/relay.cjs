// A thread that waits on the child, so that its caller can block as it would on spawnSync.
const { fork } = require('node:child_process');
const { workerData } = require('node:worker_threads');

const { bundle, port, answered } = workerData;
const child = fork(require.resolve('./child.cjs'), [bundle], {
  execArgv: [],
  stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
});

function answer(message) {
  port.postMessage(message);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

child.on('message', answer);
child.on('exit', () => answer(undefined));
port.on('message', (request) => child.send(request));
port.on('close', () => child.kill('SIGKILL'));
