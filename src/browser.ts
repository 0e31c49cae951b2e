// The public API, less files and ngspice. docs/reference/api.md lists it, and whatever is here must keep working.
export * from './api.js';
export { wiringDiagram } from './apps/report/diagram.js';
export type { Plot } from './apps/report/plot.js';
export { designPlots, type PlotOptions } from './apps/report/plots.js';
export { type Report, type ReportOptions, report } from './apps/report/report.js';
export { windingPictures } from './apps/report/winding-pictures.js';
