export type Severity = 'error' | 'warning' | 'note';

/** A change that an editor can make for the user: to the marked text, after it, or as a new statement. */
export interface Edit {
  action: 'replace' | 'append' | 'insert';
  text: string;
}

export interface Fix {
  fix?: string | undefined;
  /** The ways to carry it out, the likeliest first. */
  edits?: Edit[];
}

export const editsOf = (action: Edit['action'], ...texts: string[]): Edit[] => texts.map((text) => ({ action, text }));

/** The fix for a name that is nearly a known one. */
export const perhaps = (suggestion: string | undefined, otherwise?: string): Fix =>
  suggestion ? { fix: `did you mean ${suggestion}?`, edits: editsOf('replace', suggestion) } : { fix: otherwise };

/** The cause in a designer's words and, where there is one, the likely fix. */
export type Wording = string | ({ message: string } & Fix);

export interface Entry<Details> {
  severity: Severity;
  word: (details: Details) => Wording;
}

const withSeverity =
  (severity: Severity) =>
  <Details>(word: (details: Details) => Wording): Entry<Details> => ({ severity, word });

export const error = withSeverity('error');
export const warning = withSeverity('warning');
export const note = withSeverity('note');
