// Among many transformers, some are pieces for others to use, and a setting suits only some.

import { statementsWithin, type Transformer as Tree } from '../../../grammar/tree.js';
import { type Diagnostic, diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import type { Settings } from './program.js';

const sameName = (first: string, second: string): boolean => first.toLowerCase() === second.toLowerCase();

export const takes = ({ parameters }: Tree, setting: string): boolean =>
  parameters.some(({ name }) => sameName(name.text, setting));

export const holdsAny = ({ body }: Tree, wanted: 'port' | 'require'): boolean =>
  statementsWithin(body).some(({ kind }) => kind === wanted);

export const settingsFor = (tree: Tree, set: Settings): Settings =>
  Object.fromEntries(Object.entries(set).filter(([name]) => takes(tree, name)));

/** Why a transformer is no design of its own with these settings: the values that it lacks, or none if it has no port. */
export function lackOf(tree: Tree, settings: string[]): string[] | undefined {
  if (!holdsAny(tree, 'port')) return [];
  const missing = tree.parameters
    .filter(({ name, fallback }) => !fallback && !settings.some((setting) => sameName(setting, name.text)))
    .map(({ name }) => name.text);
  return missing.length ? missing : undefined;
}

/** Refuses a setting that none of these takes, and notes those that don't. `option` names it in messages. */
export function reachOf(name: string, trees: Tree[], option: string): Diagnostic[] {
  const without = trees.filter((tree) => !takes(tree, name)).map((tree) => tree.name.text);
  if (without.length === trees.length) {
    const known = trees.flatMap(({ parameters }) => parameters.map((parameter) => parameter.name.text));
    fail('setting-unused', { name, suggestion: nearest(name, known) }, { file: option });
  }
  return without.length ? [diagnostic('setting-partly-used', { name, without }, { file: option })] : [];
}
