// Tells tlt's earlier output from a user's work. A doubt counts for the user, since it costs only a backup.
import { type FileKind, HEAD_LENGTH, kindByContent } from '../../../model/formats/file-kind.js';

/** From the comment that opens a subcircuit to its end. */
const OWN_SUBCIRCUIT = /^\*.*written by tlt-spice.*\n(?:\*.*\n)*\.subckt (\S+)[\s\S]*?^\.ends \1$/gm;
/** What changes in a symbol with its folder or its ports' impedances. */
const SYMBOL_LABELS = /^(?:SYMATTR ModelFile|SYMATTR Description RF transformer:|format="\.include) .*/gm;

const aroundSubcircuits = (netlist: string): string => netlist.replace(OWN_SUBCIRCUIT, '').trim();
const drawingOf = (symbol: string): string => symbol.replace(SYMBOL_LABELS, '');
const wordsIn = (text: string): Set<string> => new Set(text.match(/\p{L}{2,}/gu));

/** KiCad names itself as the generator when it saves. Other programs leave no sign, so the drawing must be the same. */
function isOwnSymbol(old: string, fresh: string): boolean {
  if (!old.includes('(generator tlt_spice)')) return drawingOf(old) === drawingOf(fresh);
  return old.match(/"Reference"/g)?.length === old.match(/"RF transformer: /g)?.length;
}

/** Each command's JSON opens with keys of its own. */
function isSameJson(old: string, fresh: string): boolean {
  const [before, after] = [old, fresh].map((json) =>
    json
      .slice(0, HEAD_LENGTH)
      .match(/^ {2,4}"\w+":/gm)
      ?.slice(0, 2),
  );
  return before !== undefined && String(before) === String(after);
}

/** A summary has no mark, but two runs of one command share most of their words. */
function isSameSummary(old: string, fresh: string): boolean {
  const [before, after] = [wordsIn(old), wordsIn(fresh)];
  const shared = [...before].filter((word) => after.has(word)).length;
  return 2 * shared > before.size + after.size - shared;
}

/** A design is missing here, because it is there to be edited, whoever wrote it first. So is a textbook subcircuit. */
const IS_OWN: Partial<Record<FileKind, (old: string, fresh: string) => boolean>> = {
  spice: (old, fresh) =>
    /^\* Form: textbook/m.test(old) ? old === fresh : ['', aroundSubcircuits(fresh)].includes(aroundSubcircuits(old)),
  touchstone: (old) => /^!.*, as modelled by tlt-spice$/m.test(old),
  numbers: (old) =>
    /^.*\bfrequency Hz,S11 re,.*,vswr\(|^time s,voltage\(|^(?:run,)?(?:time|frequency),.*\bi\(x[^:,]*:/m.test(old),
  symbol: isOwnSymbol,
  page: (old) => old.includes('<footer>Made by tlt '),
  picture: (old) => /^<svg [^>]* role="img" [^>]*>\n<rect [^>]* class="stroke-none fill-/.test(old),
  json: isSameJson,
  text: isSameSummary,
};

/** Whether `old` is tlt's own output, so that nothing is lost if `fresh` takes its place. */
export function isOwnWork(old: string, fresh: string): boolean {
  if (/^Title: .*\nDate: written by tlt-spice\n/.test(old)) return true;
  return IS_OWN[kindByContent(old)]?.(old, fresh) ?? false;
}
