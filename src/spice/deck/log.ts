// What ngspice printed, parted into the deck's own results and its complaints, each at the user's own line.
import { type Diagnostic, diagnostic, type Location } from '../../base/diagnostics/diagnostic.js';
import { wordsOf } from './cards.js';
import type { Script } from './script.js';

export interface Transcript {
  /** What the deck's measures, prints and echoes gave. */
  output: string;
  /** Each `name = number` in that, by its name in lower case. */
  measures: Record<string, number>;
}

const CHATTER =
  /^(?:Note:|Circuit:|Doing analysis|Using \w+|No\. of Data|Reference value|binary raw|ASCII raw|ngspice-\d+ done|Total |Current |Maximum |Shared |Text \(|Stack =|Library pages|DRAM|Reducing trtol|Reset re-loads|Warning|Error|\*\*|out\.raw$|Trying gmin|Supplies reduced)/i;
const OPERATING_POINT = /^Initial Transient Solution\n-+\n+Node .*\n-.*\n(?:\S.*\n)*/gm;
const MEASURE = /^([^\s=]+)\s*=\s*([-+]?[\d.]+(?:e[-+]?\d+)?)(?![,\w.])/gim;
/** A probe, or a node inside a transformer's waves. */
const INNER = /\btlt_\d|^(?:v\()?x\S*\.(?:[abx]|noise)_\S*\s+=/i;

export function transcriptOf(printed: string): Transcript {
  const lines = printed
    .replace(/\r\n?/g, '\n')
    .replace(/ngspice \d+ -> ?/g, '')
    .replace(OPERATING_POINT, '')
    .split('\n')
    .filter((line) => !CHATTER.test(line.trim()) && !INNER.test(line));
  const text = lines
    .map((line) => line.replace(/\f/g, '').trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+|\n+$/g, '');
  const measures = [...text.matchAll(MEASURE)].map(([, name, value]) => [name.toLowerCase(), Number(value)]);
  return { output: text && `${text}\n`, measures: Object.fromEntries(measures) };
}

const FATAL =
  /simulation(?:\(s\))? (?:aborted|interrupted)|fatal error|timestep too small|circuit not parsed|no circuit loaded|aren't any circuits/i;
const COMPLAINT = /error|warning|netlist line|no such|too small|failed|not available|unknown|undefined|unrecognized/i;
/** Steps on the way to an operating point, and what only repeats that the run has ended. */
const PASSING =
  /gmin|source step|^note|simulation(?:\(s\))? (?:aborted|interrupted)|fatal error in ngspice|any circuits|no circuit|circuit not parsed|can't find the init/i;
const MOST_COMPLAINTS = 10;

/** The line that a message numbers or quotes, or else the first that holds a name which it gives. */
function placeOf(message: string, { lines }: Script): Location | undefined {
  const said = message.toLowerCase();
  const own = lines.filter(({ at }) => at);
  const named = (name?: string): Location | undefined =>
    own.find(({ text }) => wordsOf(text)[0].toLowerCase() === name?.split('.').at(-1))?.at;
  const holding = (word?: string, among = own): Location | undefined =>
    among.find(
      ({ text }) =>
        word &&
        text
          .toLowerCase()
          .split(/[\s(),={}]+/)
          .includes(word),
    )?.at;
  const commands = lines.slice(lines.findIndex(({ text }) => text === '.control')).filter(({ at }) => at);
  const measures = own.filter(({ text }) => /^\.?meas/i.test(text));
  const number = said.match(/(?:on line|line no\.:?) (\d+)/)?.[1];
  return (
    lines[Number(number) - 1]?.at ??
    named(said.match(/(?:subckt:|instance|substitute:|from line|device) +(\S+)/)?.[1]) ??
    named(said.match(/(\S+)#branch/)?.[1] ?? said.match(/^warning: (\S+):/)?.[1]) ??
    holding(
      said
        .match(/measure +(\S+)|meas\w* \w+ (\S+)/)
        ?.slice(1)
        .find(Boolean),
      measures,
    ) ??
    holding(
      said
        .match(/vector (?:as )?'?(?:v\()?([^\s')]+)|^(\S+): no such command/)
        ?.slice(1)
        .find(Boolean),
      commands,
    ) ??
    holding(
      said
        .match(/nodes? "?([^\s"]+)|parameter \[(\w+)/)
        ?.slice(1)
        .find(Boolean),
    ) ??
    (/too small/.test(said) ? own.find(({ text }) => /^\.?tran\s/i.test(text))?.at : undefined)
  );
}

/** Errors where the run could not finish, and otherwise warnings. */
export function complaintsOf(
  printed: string,
  script: Script,
  hasFailed: boolean,
): { isFatal: boolean; found: Diagnostic[] } {
  const isFatal = hasFailed || FATAL.test(printed);
  const messages: string[] = [];
  let isOpen = false;
  for (const raw of printed.split(/[\r\n]/)) {
    const line = raw
      .replace(/^\s*(?:Reference value : *\S+|Trying gmin = *\S+)/, '')
      .replace(/\s+/g, ' ')
      .trim();
    const opens = COMPLAINT.test(line) && !PASSING.test(line);
    const goesOn = /^\s/.test(raw) || !/^(?:error|warning|netlist line|doanalyses)|no such command/i.test(line);
    if (!line || PASSING.test(line)) isOpen = false;
    else if (isOpen && goesOn) messages[messages.length - 1] += ` ${line}`;
    else if (opens) {
      messages.push(line);
      isOpen = true;
    }
  }
  const found = new Map<unknown, Diagnostic>();
  // Of two messages on one line, the error is the one to give.
  for (const message of messages.toSorted((a, b) => Number(/^warning/i.test(a)) - Number(/^warning/i.test(b)))) {
    const at = placeOf(message, script);
    const said = message
      .replace(/^(?:(?:error|warning)[:,]? )?(?:on line \d+ (?:or its substitute)? ?:|netlist line no\. \d+:)? ?/i, '')
      .slice(0, 300);
    const isError = isFatal && (!/^warning/i.test(message) || /singular/.test(message));
    if (!found.has(at ?? said))
      found.set(at ?? said, diagnostic(isError ? 'ngspice-error' : 'deck-warning', { said }, at));
  }
  return { isFatal, found: [...found.values()].slice(0, MOST_COMPLAINTS) };
}
