// What the playground keeps in localStorage. Every later release must read version 1.

import type { Fields } from '../fields.js';
import type { Files } from '../served.js';
import type { SliderSettings } from '../settings.js';

const FORMAT = 1;
export const DESIGN_PREFIX = 'tlt-playground/design/';
export const FILES_PREFIX = 'tlt-playground/files/';
export const FORM_KEY = 'tlt-playground/form';
/** Among a design's files, this keeps a load's apart from a data file of the same name. */
export const LOAD_FOLDER = '(load)/';

export interface Measurement {
  /** The Touchstone file, among the design's files. */
  file: string;
  /** The pin that each of its ports was on. Without them, its ports are the design's. */
  pins?: string[];
  /** More pins that were grounded. */
  ground?: string[];
  /** The S-parameters that count, as `--only` names them. Without it, all that were measured. */
  only?: string[];
}

export interface DesignRecord {
  file: string;
  text: string;
  settings: SliderSettings;
  top?: string;
  measurement?: Measurement;
  /** By lower-case port name: ohms as `--load` takes them, or the name of a file in LOAD_FOLDER. */
  loads?: Fields;
  /** The `band`, the `temperature`, and the fields of OPERATING_OPTIONS and PULSE_OPTIONS. */
  use?: Fields;
  /** The served file that this is an edit of, and that file's text when the edit began. */
  origin?: { key: string; text: string };
  /** In ms since 1970. */
  modified: number;
}

/** The design form. */
export interface FormRecord {
  /** The kind of part that is chosen; empty at first. */
  kind: string;
  /** By kind, for those that have been touched. */
  fields: Record<string, Fields>;
  /** The antennas' files, in LOAD_FOLDER. */
  files: Files;
}

type Parsed = Record<string, unknown>;

const isText = (value: unknown): value is string => typeof value === 'string';
const isFields = (value: unknown): value is Parsed =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isTexts = (value: unknown): value is Files => isFields(value) && Object.values(value).every(isText);
const isListOrAbsent = (value: unknown): boolean =>
  value === undefined || (Array.isArray(value) && value.every(isText));

function fieldsOf(raw: string): Parsed | undefined {
  try {
    const value: unknown = JSON.parse(raw);
    return isFields(value) && value.format === FORMAT ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined where the record is damaged, or in a later format. Keys that it doesn't know are carried along. */
export function readDesignRecord(raw: string): DesignRecord | undefined {
  const fields = fieldsOf(raw);
  if (!fields) return undefined;
  const { file, text, settings, top, measurement, loads = {}, use = {}, origin, modified } = fields;
  const isSound =
    isText(file) &&
    isText(text) &&
    [settings, loads, use].every(isTexts) &&
    Number.isFinite(modified) &&
    (top === undefined || isText(top)) &&
    (origin === undefined || (isFields(origin) && isText(origin.key) && isText(origin.text))) &&
    (measurement === undefined ||
      (isFields(measurement) &&
        isText(measurement.file) &&
        [measurement.pins, measurement.ground, measurement.only].every(isListOrAbsent)));
  return isSound ? (fields as Parsed & DesignRecord) : undefined;
}

export function readFilesRecord(raw: string): Files | undefined {
  const files = fieldsOf(raw)?.files;
  return isTexts(files) ? files : undefined;
}

export function readFormRecord(raw: string): FormRecord | undefined {
  const { kind, fields, files } = fieldsOf(raw) ?? {};
  const isSound = isText(kind) && isTexts(files) && isFields(fields) && Object.values(fields).every(isTexts);
  return isSound ? { kind, fields: fields as FormRecord['fields'], files } : undefined;
}

export const writeRecord = (fields: DesignRecord | FormRecord | { files: Files }): string =>
  JSON.stringify({ format: FORMAT, ...fields });
