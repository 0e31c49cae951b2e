import { describeBand } from '../engineering.js';
import { error, note, warning } from '../entry.js';

/** Faults in serving the playground, and what its page has to tell. */
export const playgroundEntries = {
  'port-taken': error((d: { port: number }) => ({
    message: `port ${d.port} is taken, perhaps by another playground`,
    fix: 'stop that program, or give another --port (0 for any free one)',
  })),
  'cannot-listen': error((d: { port: number; reason: string }) => ({
    message: `can't listen on port ${d.port}: ${d.reason}`,
    fix: 'give another --port (0 for any free one)',
  })),
  'export-would-replace': error((d: { path: string }) => ({
    message: `${d.path} is there already, and is no part of a playground`,
    fix: 'export to a new or empty folder',
  })),
  'exported-design': note((d: { files: string[] }) => `whoever can load the page can read ${d.files.join(', ')}`),
  'design-not-served': warning((d: { reason: string }) => ({
    message: `the server's design could not be loaded: ${d.reason}`,
    fix: 'mend that, and reload the page',
  })),
  'changed-on-disk': note((d: { file: string }) => ({
    message: `${d.file} changed on disk after it was edited here`,
    fix: 'this is the text on disk, and the edited one is kept in My designs',
  })),
  'changed-in-other-tab': note((d: { file: string }) => ({
    message: `another tab changed ${d.file} at the same time`,
    fix: 'both versions are kept in My designs',
  })),
  'work-not-stored': error((d: { file: string }) => ({
    message: `the browser's storage is full or switched off, so changes to ${d.file} will not survive a reload`,
    fix: 'download the design, or delete others from My designs',
  })),
  'files-not-stored': warning((d: { files: string[] }) => ({
    message: `there is no room in the browser's storage for ${d.files.join(', ')}`,
    fix: 'after a reload, add what is missing again',
  })),
  'stored-work-skipped': warning((d: { count: number }) => ({
    message: `${d.count} stored ${d.count === 1 ? 'record is' : 'records are'} damaged or from a newer tlt, and left untouched`,
    fix: 'download from My designs, or use the newer tlt',
  })),
  'work-timed-out': error((d: { seconds: number }) => ({
    message: `this was stopped after ${d.seconds} s without a result`,
    fix: 'make the design smaller, or use the command line',
  })),
  'band-narrowed': warning(
    (d: { band: { low: number; high: number } }) =>
      `the load was measured only from ${describeBand(d.band)}, so nothing here says how it does in the rest of the band`,
  ),
  'duty-in-percent': warning((d: { typed: string }) => ({
    message: `this design was stored with a duty of ${d.typed}, which is taken as ${d.typed} %`,
    fix: 'type the duty with a % sign, as in 40 %',
  })),
  'worker-failed': error((_: object) => ({
    message: "the page's solver could not start, or ran out of memory",
    fix: 'see that the page comes from a web server that is still running, and reload it',
  })),
  'ambiguous-data-file': error((d: { file: string; paths: string[] }) => ({
    message: `${d.file} could stand for ${d.paths.join(' or ')}`,
    fix: 'give those files different names',
  })),
};
