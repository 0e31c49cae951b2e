/** Texts by their paths, which are relative to the design's own folder. */
export type Files = Record<string, string>;

/** The design that `tlt playground FILE` hands to the page. */
export interface ServedDesign {
  /** Tells this file from another of the same name, without giving its path away. */
  key: string;
  /** Without its folder. */
  file: string;
  text: string;
  /** Its imports and data. */
  files: Files;
}

/** What SERVED_FILE holds. It is empty where the command was given no FILE. */
export interface Served {
  design?: ServedDesign;
  library?: string;
  /** Why the design can no longer be read. */
  fault?: string;
}

export const SERVED_FILE = 'design.json';

/** The page carries this too, so that it holds on any web server. */
export const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
