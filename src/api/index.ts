// The part of the public API that also runs in a browser. docs/reference/api.md lists it; whatever is here must keep working.

export { type Cut, type Instructions, instructions } from '../assembly/instructions.js';
export { expectedReadings, type Readings } from '../assembly/readings.js';
export type { Step } from '../assembly/winding-steps.js';
export { type CheckedRequirement, type CheckOptions, type CheckResult, check, info } from '../checks/check.js';
export { type CompileOptions, compile } from '../checks/compile.js';
export type { BandFigure, Uncovered } from '../checks/coverage.js';
export type { BandEdges, BundleInfo, CoreInfo, DesignInfo, LineInfo, WindingInfo } from '../checks/info.js';
export type { CouplingInfo, LaidInfo, StraysInfo } from '../checks/strays-info.js';
export type { Load } from '../circuit/design.js';
export { type Network, sAt } from '../circuit/network.js';
export { type Diagnostic, TltError } from '../diagnostics/diagnostic.js';
export { format } from '../editor/format.js';
export { type NecOptions, type NecSegment, writeNec } from '../formats/nec.js';
export { readNetwork } from '../formats/network-file.js';
export { readPermeabilityTable } from '../formats/table/permeability.js';
export { readTouchstone } from '../formats/touchstone/read.js';
export { writeTouchstone } from '../formats/touchstone/write.js';
export { type Host, memoryHost } from '../language/host.js';
export {
  type LibraryItem,
  type LibraryKind,
  type LibrarySource,
  listLibrary,
  showLibrary,
} from '../language/library-listing.js';
export type { ParameterValue, Settings, Source } from '../language/program.js';
export { type Stepped, type Stepping, stepped } from '../language/stepped.js';
export type { Transformer } from '../language/transformer.js';
export { type CompareOptions, type Comparison, compare } from '../measurement/compare.js';
export { type FitOptions, fitDesign } from '../measurement/fit.js';
export type { Fit, FittedParameter } from '../measurement/fit-result.js';
export { type FittedSourceOptions, fittedSource } from '../measurement/fitted-source.js';
export type { MeasuringFixture } from '../measurement/fixtures.js';
export {
  type Margins,
  type OptimizedParameter,
  type OptimizeOptions,
  type Optimum,
  optimize,
} from '../optimize/optimize.js';
export type { Band } from '../physics/core.js';
export type { Drive } from '../power/drive.js';
export type { PowerLimit } from '../power/flow.js';
export type { UncheckedLimit } from '../power/limits.js';
export type { Enclosure, Mode } from '../power/options.js';
export type { CorePower, LinePower, PartPower, PathPower } from '../power/part-series.js';
export { type PowerOptions, type PowerRequest, type PowerResult, power } from '../power/power.js';
export type { Warming } from '../power/warming.js';
export type { WorstCase } from '../power/worst-case.js';
export { type SchematicLibrary, type SchematicLibraryOptions, schematicLibrary } from '../schematic/library.js';
export type { BiasOptions, CoreBias } from '../solver/bias.js';
export { type MetricSeries, type Sweep, type SweepOptions, sweep } from '../solver/sweep.js';
export type { SchematicProgram, SymbolFormat } from '../spice/symbols.js';
export { build, deck } from '../subcircuit/build.js';
export { type BuildManyOptions, buildMany, type SubcircuitFile } from '../subcircuit/build-many.js';
export type { BuildOptions, ModelName, Subcircuit } from '../subcircuit/subcircuit.js';
export { type SymbolOptions, symbol } from '../subcircuit/symbol.js';
export {
  type DesignRequest,
  type DesignResult,
  design,
  type Proposal,
  type ProposalFigures,
  type Specification,
} from '../synthesis/design.js';
export type { Influence, MetricSpread, RequirementSpread } from '../tolerance/monte-carlo.js';
export { type ToleranceOptions, type ToleranceResult, tolerance } from '../tolerance/tolerance.js';
export type { Factor } from '../tolerance/variations.js';
