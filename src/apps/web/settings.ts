import { topOf, transformersIn, type WrittenParameter } from '../../language/editor/outline.js';
import { defaultEdits, edited } from '../../language/editor/rewrite.js';

/** What the sliders and choosers hold: expressions by lower-case parameter name. */
export type SliderSettings = Record<string, string>;

interface Tuned {
  text: string;
  top?: string;
  settings: SliderSettings;
}

function defaultsOf(text: string, top: string | undefined): Map<string, WrittenParameter['fallback']> {
  const parameters = topOf(transformersIn(text), top)?.parameters ?? [];
  return new Map(parameters.map(({ name, fallback }) => [name.toLowerCase(), fallback]));
}

/** The settings that stand in for a default in the text. Others are kept, but wait for their parameter to return. */
export function activeSettings({ text, top, settings }: Tuned): SliderSettings {
  if (!Object.keys(settings).length) return {};
  const defaults = defaultsOf(text, top);
  return Object.fromEntries(Object.entries(settings).filter(([name]) => defaults.get(name)));
}

/** The settings that outlast an edit. A default that was just typed takes over from its slider. */
export function settingsAfterEdit({ text, top, settings }: Tuned, changed: string): SliderSettings {
  if (!Object.keys(settings).length) return settings;
  const [before, after] = [defaultsOf(text, top), defaultsOf(changed, top)];
  const isRetyped = (name: string): boolean =>
    after.get(name) !== undefined && after.get(name)?.text !== before.get(name)?.text;
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !isRetyped(name)));
}

/** The text with each setting written in as its parameter's default. */
export function textWithSettings(design: Tuned): string {
  const settings = new Map(Object.entries(activeSettings(design)));
  return edited(design.text, defaultEdits(topOf(transformersIn(design.text), design.top), settings));
}
