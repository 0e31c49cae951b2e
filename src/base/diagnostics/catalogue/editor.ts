import { error } from '../entry.js';

/** Faults in formatting and renaming. */
export const editorEntries = {
  'format-unsafe': error((_: object) => ({
    message: 'the file is left alone, since some of its characters would not survive formatting',
    fix: 'save it as UTF-8',
  })),
  'format-needs-syntax': error((_: object) => 'the design is left as it is, until its syntax is mended'),
  'rename-nothing': error((_: object) => 'there is no name here that a design declares'),
  'rename-library': error((d: { name: string }) => `${d.name} belongs to the library, and keeps its name`),
  'rename-invalid': error(
    (d: { name: string }) =>
      `${JSON.stringify(d.name.slice(0, 80))} can't be used: a name is up to 64 letters, digits and underscores, starts with no digit, and is not gnd`,
  ),
  'rename-clash': error(
    (d: { name: string; other: string; file: string }) =>
      `renaming this to ${d.name} could change the design, since ${d.other} already has a meaning in ${d.file}`,
  ),
};
