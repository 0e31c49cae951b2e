/** Each colour in light and in dark. The series follow Okabe and Ito's hues, which the colour-blind tell apart. */
const COLOURS = {
  paper: ['#ffffff', '#15181d'],
  panel: ['#f1f3f6', '#20252c'],
  ink: ['#1b1f24', '#e6e9ed'],
  muted: ['#59636e', '#a3adb8'],
  grid: ['#d9dee4', '#363d47'],
  core: ['#e7e1d5', '#3b372f'],
  pass: ['#0b62a4', '#6cb8f0'],
  fail: ['#b3400a', '#ff9a62'],
  series1: ['#0b62a4', '#6cb8f0'],
  series2: ['#c4520a', '#ffa45c'],
  series3: ['#007a5a', '#4fd1a5'],
  series4: ['#a8467f', '#eb9bcb'],
  series5: ['#806600', '#e6d35a'],
  series6: ['#555d68', '#bcc4ce'],
} as const;

export type Colour = keyof typeof COLOURS;

export const FONT = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

/** Attributes that paint an SVG element: light colours for a file on its own, and classes for `themeCss`. */
export function paint(stroke: Colour | 'none', fill: Colour | 'none' = 'none'): string {
  const value = (colour: Colour | 'none'): string => (colour === 'none' ? colour : COLOURS[colour][0]);
  return `stroke="${value(stroke)}" fill="${value(fill)}" class="stroke-${stroke} fill-${fill}"`;
}

/** A page's style sheet: `--tlt-ink` and the rest, for light, dark and print, and the rules that apply them to SVG. */
export function themeCss(): string {
  const entries = Object.entries(COLOURS);
  const variables = (scheme: number): string =>
    entries.map(([name, values]) => `--tlt-${name}:${values[scheme]}`).join(';');
  return [
    `:root{color-scheme:light dark;${variables(0)}}`,
    `@media screen and (prefers-color-scheme:dark){:root{${variables(1)}}}`,
    ...entries.map(([name]) => `.stroke-${name}{stroke:var(--tlt-${name})}.fill-${name}{fill:var(--tlt-${name})}`),
  ].join('\n');
}
