import { editsOf, error, warning } from '../entry.js';
import { counted } from '../phrases.js';

/** Faults in conditions, lists, functions and imports. */
export const authoringEntries = {
  'stray-else': error((_: object) => ({
    message: 'this else follows no if',
    fix: 'put it straight after the } of an if, or of an else if',
  })),
  'single-equals': error((_: object) => ({
    message: 'a condition compares with ==, since = gives a value',
    fix: 'write ==',
    edits: editsOf('replace', '=='),
  })),
  'assertion-failed': error((d: { message: string | undefined; owner: string; values: string[] }) => ({
    message: d.message || `an assert of ${d.owner} doesn't hold`,
    fix: d.values.length ? `${d.owner} can't take ${d.values.join(' with ')}` : undefined,
  })),
  'no-such-item': error((d: { index: number; count: number }) => ({
    message: `there is no item ${d.index} in a list of ${counted(d.count, 'item')}`,
    fix: d.index < 1 ? 'lists count from 1' : undefined,
  })),
  incomparable: error((d: { first: string; second: string }) => `${d.first} can't be compared with ${d.second}`),
  'not-a-value': error((d: { name: string; kind: 'function' | 'prefix' }) => ({
    message: `${d.name} is ${d.kind === 'function' ? 'a function' : 'the prefix of an import'}, and no value`,
    fix: `write ${d.name}${d.kind === 'function' ? '(...), with its arguments' : '.Name, for one of its names'}`,
  })),
  'too-many-arguments': error(
    (d: { name: string; known: string[] }) =>
      `${d.name}(${d.known.join(', ')}) takes ${counted(d.known.length, 'argument')}, and this is one too many`,
  ),
  'function-called-not': error((_: object) => ({
    message: 'a function called not could never be called, since not(x) is the opposite of x',
    fix: 'give it another name',
  })),
  'misplaced-open-end': error((d: { word: string }) => ({
    message: `a ${d.word} needs a node here, and - leaves an end unconnected`,
    fix: 'name a node',
  })),
  'metric-outside': error((d: { name: string }) => ({
    message: `${d.name} is a metric, which has no value until the design is solved`,
    fix: 'use it in the arithmetic of a require; a condition, a list or a function of yours cannot take it',
  })),
  'lone-join': error((_: object) => 'a join needs two or more nodes'),
  'hidden-name': warning((d: { name: string; file: string; hidden: string }) => ({
    message: `${d.name} is taken from ${d.file}, which hides the one in ${d.hidden}`,
    fix: `import one of them with a prefix, as in import "..." as other, and write other.${d.name} for its own`,
  })),
};
