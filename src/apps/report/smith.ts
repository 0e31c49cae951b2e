import { vswrOf } from '../../analysis/solver/metrics.js';
import { engineering, significant } from '../../base/diagnostics/engineering.js';
import { PLOT_WIDTH } from './chart.js';
import type { Readout } from './readout.js';
import { drawLegend, drawSeries, type Look } from './series.js';
import { circle, type Point, rounded, shortened, stroke, svgDocument, text, textWidth } from './svg.js';
import { paint } from './theme.js';

export interface Locus extends Look {
  /** In Hz. */
  frequencies: number[];
  reflections: { re: number; im: number }[];
}

export interface SmithChart {
  title: string;
  /** In Ω, at the centre. */
  reference: number;
  /** The ends of the first are marked with their frequencies. */
  loci: Locus[];
  /** Drawn as a circle, if it lies within the rim. */
  vswrLimit?: number;
}

const CENTRE: Point = [PLOT_WIDTH / 2, 158];
const RADIUS = 122;
/** The |Γ| at the rim, with the resistances and reactances that are drawn. A good match would be a speck on the whole chart. */
const VIEWS = [
  { rim: 1 / 21, resistances: [0.95, 1, 1.05], reactances: [0.04, 0.08] },
  { rim: 1 / 11, resistances: [0.9, 1, 1.1], reactances: [0.05, 0.1, 0.15] },
  { rim: 1 / 5, resistances: [0.8, 1, 1.2], reactances: [0.1, 0.2, 0.3] },
  { rim: 1 / 3, resistances: [0.6, 0.8, 1, 1.5], reactances: [0.2, 0.4, 0.6] },
  { rim: 1 / 2, resistances: [0.5, 1, 2], reactances: [0.25, 0.5, 1] },
  { rim: 1, resistances: [0.2, 0.5, 1, 2, 5], reactances: [0.2, 0.5, 1, 2, 5] },
];
type View = (typeof VIEWS)[number];

const place = ({ rim }: View, re: number, im: number): Point => [
  CENTRE[0] + (RADIUS * re) / rim,
  CENTRE[1] - (RADIUS * im) / rim,
];

/** Where the arc of reactance x meets the rim, on the side of low resistance: |Γ|² = rim², solved for r. */
function rimCrossing({ rim }: View, x: number): Point {
  const k = (1 + rim ** 2) / (1 - rim ** 2);
  const r = rim === 1 ? 0 : k - Math.sqrt(k * k - 1 - x * x);
  const size = (r + 1) ** 2 + x * x;
  return [(r * r - 1 + x * x) / size, (2 * x) / size];
}

function drawGrid(view: View, reference: number): string[] {
  const scale = RADIUS / view.rim;
  const reactances = view.reactances.flatMap((x) => [x, -x]);
  const ohms = (value: number): string => significant(Math.abs(value) * reference, 3);
  const style = { colour: 'muted', size: 10 } as const;
  const clip = 'clip-smith';
  return [
    `<clipPath id="${clip}">${circle(CENTRE, RADIUS, '')}</clipPath><g clip-path="url(#${clip})">`,
    ...view.resistances.map((r) => circle(place(view, r / (1 + r), 0), scale / (1 + r), paint('grid'))),
    ...reactances.map((x) => circle(place(view, 1, 1 / x), scale / Math.abs(x), paint('grid'))),
    '</g>',
    stroke(`M${CENTRE[0] - RADIUS} ${CENTRE[1]}h${2 * RADIUS}`, 'grid'),
    circle(CENTRE, RADIUS, paint('muted')),
    ...view.resistances.map((r) =>
      text(place(view, (r - 1) / (r + 1), 0)[0], CENTRE[1] + 11, ohms(r), { ...style, anchor: 'middle' }),
    ),
    ...reactances.map((x) => {
      const [re, im] = rimCrossing(view, x);
      const [left, top] = place(view, re * 1.05, im * 1.06);
      const anchor = Math.abs(re) < 0.25 * view.rim ? 'middle' : re < 0 ? 'end' : 'start';
      return text(left, top + 3.5, `${x < 0 ? '−' : '+'}j${ohms(x)}`, { ...style, anchor });
    }),
  ];
}

/** The frequencies at the ends of a locus stand clear of the chart, each on a leader. */
function drawEnds(view: View, { frequencies, reflections }: Locus): string[] {
  const ends = [...new Set([0, frequencies.length - 1])]
    .filter((index) => reflections[index])
    .map((index) => ({ f: frequencies[index], at: place(view, reflections[index].re, reflections[index].im) }))
    .sort((a, b) => a.at[1] - b.at[1]);
  return ends.flatMap(({ f, at }, index) => {
    const label = engineering(f, 'Hz');
    const [x, y] = [PLOT_WIDTH - 10 - textWidth(label, 12), CENTRE[1] + (index ? 32 : -32)];
    return [
      stroke(`M${rounded(at[0])} ${rounded(at[1])}L${rounded(x - 3)} ${y}`, 'muted', 0.6),
      circle(at, 3, paint('none', 'ink')),
      text(x, y + 4, label, { size: 12 }),
    ];
  });
}

function viewOf(loci: Locus[]): View {
  let largest = 0;
  for (const { reflections } of loci)
    for (const { re, im } of reflections) largest = Math.max(largest, Math.sqrt(re * re + im * im));
  return VIEWS.find(({ rim }) => largest < 0.97 * rim) ?? VIEWS[VIEWS.length - 1];
}

/** Plain data, which can pass from a worker to the page. */
export function smithReadout({ reference, loci }: SmithChart): Readout {
  const view = viewOf(loci);
  return {
    reference,
    loci: loci.map(({ label, frequencies, reflections }) => ({
      label,
      frequencies,
      reflections,
      places: reflections.map(({ re, im }) => place(view, re, im)),
    })),
  };
}

/** Reflections on a Smith chart, enlarged about its centre where they all lie near it, as SVG text. */
export function smithChart({ title, reference, loci, vswrLimit }: SmithChart): string {
  const limit = vswrLimit && vswrLimit > 1 ? (vswrLimit - 1) / (vswrLimit + 1) : 0;
  const view = viewOf(loci);
  const showsLimit = limit > 0 && limit <= view.rim;
  const legend = drawLegend(loci, 12, PLOT_WIDTH - 16, CENTRE[1] + RADIUS + 16);
  const notes = [
    `Centre ${significant(reference)} Ω`,
    view.rim < 1 ? `Rim VSWR ${significant(vswrOf(view.rim))}` : '',
    showsLimit ? `Dashed: VSWR ${significant(vswrLimit as number)}` : '',
  ].filter(Boolean);
  return svgDocument(PLOT_WIDTH, legend.bottom + 6, title, [
    text(12, 17, shortened(title, 48), { bold: true, size: 14 }),
    ...drawGrid(view, reference),
    ...notes.map((note, row) =>
      text(12, CENTRE[1] + RADIUS + 8 - 14 * (notes.length - 1 - row), note, { colour: 'muted', size: 11 }),
    ),
    showsLimit ? circle(CENTRE, (RADIUS * limit) / view.rim, `${paint('ink')} stroke-dasharray="4 3"`) : '',
    ...loci.map((locus) =>
      drawSeries(
        locus.reflections.map(({ re, im }) => place(view, re, im)),
        locus,
      ),
    ),
    ...(loci.length ? drawEnds(view, loci[0]) : []),
    legend.svg,
  ]);
}
