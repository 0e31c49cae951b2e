// The part of the public API that also runs in a browser. docs/reference/api.md lists it; whatever is here must keep working.

export { type Cut, type Instructions, instructions } from './advice/assembly/instructions.js';
export { expectedReadings, type Readings } from './advice/assembly/readings.js';
export type { Step } from './advice/assembly/winding-steps.js';
export {
  type Advice,
  type DesignRequest,
  type DesignResult,
  design,
  type Proposal,
  type ProposalFigures,
  type Specification,
} from './advice/synthesis/design.js';
export { PART_KINDS, type PartKind } from './advice/synthesis/goal/kinds.js';
export { type CheckedRequirement, type CheckOptions, type CheckResult, check, info } from './analysis/checks/check.js';
export {
  type CheckedDesign,
  type CheckManyOptions,
  type CheckManyResult,
  checkMany,
} from './analysis/checks/check-many.js';
export { type CompileOptions, compile } from './analysis/checks/compile.js';
export type { BandFigure, Uncovered } from './analysis/checks/coverage.js';
export type { BandEdges, BundleInfo, CoreInfo, DesignInfo, LineInfo, WindingInfo } from './analysis/checks/info.js';
export type { PrintedInfo } from './analysis/checks/printed-lines.js';
export type { CouplingInfo, LaidInfo, StraysInfo } from './analysis/checks/strays-info.js';
export type { Temperatures } from './analysis/checks/temperatures.js';
export { type CompareOptions, type Comparison, compare } from './analysis/measurement/compare.js';
export { type FitOptions, fitDesign } from './analysis/measurement/fit.js';
export type { Fit, FittedParameter } from './analysis/measurement/fit-result.js';
export { type FittedSourceOptions, fittedSource } from './analysis/measurement/fitted-source.js';
export type { MeasuringFixture } from './analysis/measurement/fixtures.js';
export type { MeasuredRange } from './analysis/measurement/measured-range.js';
export {
  type Margins,
  type OptimizedParameter,
  type OptimizeOptions,
  type Optimum,
  optimize,
} from './analysis/optimize/optimize.js';
export type { Drive } from './analysis/power/drive.js';
export type { PowerLimit } from './analysis/power/flow.js';
export type { UncheckedLimit } from './analysis/power/limits.js';
export type { Enclosure, Mode } from './analysis/power/options.js';
export type { CorePower, LinePower, PartPower, PathPower } from './analysis/power/part-series.js';
export { type PowerOptions, type PowerRequest, type PowerResult, power } from './analysis/power/power.js';
export type { WarmMatch } from './analysis/power/warm-match.js';
export type { Warming } from './analysis/power/warming.js';
export type { WorstCase } from './analysis/power/worst-case.js';
export type { PulseFigures } from './analysis/pulse/figures.js';
export type { PulsedCore } from './analysis/pulse/flux.js';
export { type PulsedPort, type PulseOptions, type PulseResult, pulse } from './analysis/pulse/pulse.js';
export type { BiasOptions, CoreBias } from './analysis/solver/bias.js';
export type { Bounds, LikelyRange } from './analysis/solver/range.js';
export { type MetricSeries, type Sweep, type SweepOptions, sweep } from './analysis/solver/sweep.js';
export type { Influence, MetricSpread, RequirementSpread } from './analysis/tolerance/monte-carlo.js';
export { type ToleranceOptions, type ToleranceResult, tolerance } from './analysis/tolerance/tolerance.js';
export { type Diagnostic, TltError } from './base/diagnostics/diagnostic.js';
export { type Host, memoryHost } from './language/compiler/host.js';
export {
  type LibraryItem,
  type LibraryKind,
  type LibrarySource,
  listLibrary,
  showLibrary,
} from './language/compiler/library-listing.js';
export type { MeasuredOptions } from './language/compiler/measured-design.js';
export type { ParameterValue, Settings, Source } from './language/compiler/program.js';
export { type Stepped, type Stepping, stepped } from './language/compiler/stepped.js';
export type { Transformer } from './language/compiler/transformer.js';
export { format } from './language/editor/format.js';
export { type ListedDefinition, listFile } from './language/editor/listing.js';
export type { Load, Mounting } from './model/circuit/design.js';
export { type Fixture, type MeasuredImpedance, measuredImpedance } from './model/circuit/fixture.js';
export { type Network, sAt } from './model/circuit/network.js';
export type { Factor } from './model/circuit/variations.js';
export { type NecOptions, type NecSegment, writeNec } from './model/formats/nec.js';
export { readNetwork } from './model/formats/network-file.js';
export { readPermeabilityTable } from './model/formats/table/permeability.js';
export { readTouchstone } from './model/formats/touchstone/read.js';
export { writeTouchstone } from './model/formats/touchstone/write.js';
export type { Band } from './model/physics/core.js';
export { build, deck } from './spice/build/build.js';
export { type BuildManyOptions, buildMany, type SubcircuitFile } from './spice/build/build-many.js';
export { type BuildStepsOptions, buildSteps } from './spice/build/build-steps.js';
export type { ModelName } from './spice/build/in-plain-form.js';
export type { BuildOptions, FixedParameter, OfferedParameter, Subcircuit } from './spice/build/subcircuit.js';
export { type SchematicLibrary, type SchematicLibraryOptions, schematicLibrary } from './spice/symbols/library.js';
export { type SymbolOptions, symbol } from './spice/symbols/symbol.js';
export type { SchematicProgram, SymbolFormat } from './spice/symbols/symbols.js';
