import { hertz } from '../engineering.js';
import { editsOf, error, note, warning } from '../entry.js';
import { counted, listed } from '../phrases.js';

type Gap = { part: string; lacks: string };

function someGaps(gaps: Gap[]): string {
  const texts = [...new Set(gaps.map(({ part, lacks }) => `${part} has no ${lacks}`))];
  return listed(texts.length > 4 ? [...texts.slice(0, 3), `${texts.length - 3} more are missing`] : texts);
}

/** Faults in conditions, lists, functions and imports, and what the check of a library finds. */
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
  'safepower-misplaced': error((_: object) => ({
    message: 'safepower is a rating, so it stands alone on the left of >=',
    fix: 'write it as in require safepower(low) >= 600 W',
  })),
  'safepower-unknown': error((d: { requirement: string; gaps: Gap[] }) => ({
    message: `${d.requirement} can't be shown, since ${someGaps(d.gaps) || 'no part has a limit'}`,
    fix: '`tlt power` lists what the design leaves out',
  })),
  'safepower-partial': note(
    (d: { requirement: string; gaps: Gap[] }) =>
      `${d.requirement} is met for what could be checked, but ${someGaps(d.gaps)}`,
  ),
  'safepower-not-varied': note((_: object) => ({
    message: 'the yield leaves out require safepower',
    fix: '`tlt check` judges that, and its --step tries other values',
  })),
  'used-requirement-missed': error(
    (d: { instance: string; definition: string; text: string; worstText: string; frequency: number }) =>
      `with the arguments of ${d.instance}, ${d.definition} misses its own ${d.text}: it is ${d.worstText} at ${hertz(d.frequency)}`,
  ),
  'no-designs-in-folder': error((d: { path: string }) => `there is no .tlt file in ${d.path}`),
  'nothing-defined': note(
    (d: { files: string[]; filter: string }) =>
      `nothing ${d.filter ? `that matches "${d.filter}" ` : ''}is defined in ${listed(d.files, 'or')}`,
  ),
  'hidden-name': warning((d: { name: string; file: string; hidden: string }) => ({
    message: `${d.name} is taken from ${d.file}, which hides the one in ${d.hidden}`,
    fix: `import one of them with a prefix, as in import "..." as other, and write other.${d.name} for its own`,
  })),
};
