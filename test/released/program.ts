// A user's program that reads and writes every field of every released type. It is type-checked, and never run.
import type { Complex } from 'complex.js';
import * as tlt from 'tlt-spice';
import * as browser from 'tlt-spice/browser';

declare function some<T>(): T;
declare function read<T>(value: T): void;
declare function present<T>(value: T): NonNullable<T>;
/** A set of words may grow, but not shrink. */
declare function mayBe<T>(value: T, words: NoInfer<T>[]): void;

export async function callEachFunction() {
  read<tlt.Subcircuit>(tlt.build(some<tlt.Transformer>(), some<tlt.BuildOptions>()));
  read<tlt.Subcircuit>(tlt.build(some<tlt.Transformer>()));
  read<tlt.SubcircuitFile>(tlt.buildMany(some<readonly tlt.Transformer[]>(), some<tlt.BuildManyOptions>()));
  read<tlt.SubcircuitFile>(tlt.buildMany(some<readonly tlt.Transformer[]>()));
  read<tlt.CheckResult>(tlt.check(some<tlt.Transformer>()));
  read<tlt.Comparison>(tlt.compare(some<tlt.Transformer>(), some<tlt.Network>(), some<tlt.CompareOptions>()));
  read<tlt.Comparison>(tlt.compare(some<tlt.Transformer>(), some<tlt.Network>()));
  read<tlt.Transformer>(tlt.compile(some<string>(), some<tlt.CompileOptions>()));
  read<tlt.Transformer>(tlt.compile({ file: some<string>() }, some<tlt.CompileOptions>()));
  read<tlt.Transformer>(
    tlt.compile({ text: some<string | Uint8Array>(), file: some<string>() }, some<tlt.CompileOptions>()),
  );
  read<tlt.Transformer>(tlt.compile({ text: some<string | Uint8Array>() }, some<tlt.CompileOptions>()));
  read<tlt.Transformer>(tlt.compile({ library: some<string>() }, some<tlt.CompileOptions>()));
  read<tlt.Transformer>(tlt.compile(some<string>()));
  read<tlt.Transformer>(tlt.compileFile(some<string>(), some<tlt.CompileOptions>()));
  read<tlt.Transformer>(tlt.compileFile(some<string>()));
  read<string>(tlt.deck(some<tlt.Transformer>(), some<'ac' | 'tran'>(), some<tlt.Subcircuit>()));
  read<string>(tlt.deck(some<tlt.Transformer>(), some<'ac' | 'tran'>()));
  read<tlt.DesignResult>(
    tlt.design(some<tlt.Specification>(), {
      onProgress: (done, total) => {
        read<number>(done);
        read<number>(total);
      },
    }),
  );
  read<tlt.DesignResult>(tlt.design(some<tlt.Specification>(), {}));
  read<tlt.DesignResult>(tlt.design(some<tlt.Specification>()));
  read<tlt.Plot[]>(tlt.designPlots(some<tlt.Transformer>(), some<tlt.PlotOptions>()));
  read<tlt.Plot[]>(tlt.designPlots(some<tlt.Transformer>()));
  read<tlt.Fit>(tlt.fitDesign(some<tlt.Transformer>(), some<tlt.Network>(), some<tlt.FitOptions>()));
  read<string>(tlt.fittedSource(some<tlt.Fit>(), some<tlt.FittedSourceOptions>()));
  read<string>(tlt.fittedSource(some<tlt.Fit>()));
  read<tlt.DesignInfo>(tlt.info(some<tlt.Transformer>()));
  read<tlt.LibraryItem[]>(tlt.listLibrary(some<string>()));
  read<tlt.LibraryItem[]>(tlt.listLibrary());
  read<tlt.Host>(tlt.memoryHost({ name1: some<string | Uint8Array>() }));
  read<tlt.Host>(tlt.memoryHost());
  read<tlt.Host>(tlt.nodeHost);
  read<tlt.PowerResult>(tlt.power(some<tlt.Transformer>(), some<tlt.PowerOptions>()));
  const part1 = tlt.readPermeabilityTable(some<string | Uint8Array>(), some<string>());
  read<number[]>(part1.table.frequencies);
  read<[number, number][]>(part1.table.mu);
  read<tlt.Diagnostic[]>(part1.diagnostics);
  const part2 = tlt.readTouchstone(some<string | Uint8Array>(), some<string>());
  read<tlt.Network>(part2.network);
  read<tlt.Diagnostic[]>(part2.diagnostics);
  read<tlt.Report>(tlt.report(some<tlt.Transformer>(), some<tlt.ReportOptions>()));
  read<tlt.Report>(tlt.report(some<tlt.Transformer>()));
  read<Complex>(tlt.sAt(some<tlt.Network>(), some<number>(), some<number>(), some<number>()));
  read<tlt.LibrarySource>(tlt.showLibrary(some<string>()));
  tlt.simulate(some<tlt.Transformer>(), {
    pins: some<string[]>(),
    ground: some<string[]>(),
    frequencies: some<number[]>(),
    points: some<number>(),
    model: some<tlt.ModelName>(),
    accuracy: some<number>(),
    name: some<string>(),
    ngspice: some<string>(),
    timeout: some<number>(),
    signal: some<AbortSignal>(),
  });
  tlt.simulate(some<tlt.Transformer>(), {});
  const part3 = await tlt.simulate(some<tlt.Transformer>());
  read<tlt.MetricSeries[]>(part3.metrics());
  read<string[]>(part3.ports);
  read<number[]>(part3.references);
  read<number[]>(part3.frequencies);
  read<Float64Array>(part3.s);
  read<[number, number][] | undefined>(part3.unmeasured);
  read<tlt.Subcircuit>(part3.built);
  read<tlt.Sweep>(tlt.sweep(some<tlt.Transformer>(), some<tlt.SweepOptions>()));
  read<tlt.Sweep>(tlt.sweep(some<tlt.Transformer>()));
  read<string>(tlt.symbol(some<tlt.Transformer>(), some<tlt.SymbolFormat>(), some<tlt.SymbolOptions>()));
  read<string>(tlt.symbol(some<readonly tlt.Transformer[]>(), some<tlt.SymbolFormat>(), some<tlt.SymbolOptions>()));
  read<string>(tlt.symbol(some<tlt.Transformer>(), some<tlt.SymbolFormat>()));
  read<tlt.TltError>(new tlt.TltError(some<tlt.Diagnostic[]>()));
  read<Error>(some<tlt.TltError>());
  read<tlt.ToleranceResult>(tlt.tolerance(some<tlt.Transformer>(), some<tlt.ToleranceOptions>()));
  read<tlt.ToleranceResult>(tlt.tolerance(some<tlt.Transformer>()));
  tlt.verify(some<tlt.Transformer>(), some<tlt.VerifyOptions>());
  read<tlt.VerifyResult>(await tlt.verify(some<tlt.Transformer>()));
  read<string>(tlt.wiringDiagram(some<tlt.Transformer>()));
  read<string>(
    tlt.writeTouchstone(some<tlt.Network>(), {
      comments: some<string[]>(),
      version: some<2 | 1>(),
      parameter: some<'S' | 'Y' | 'Z'>(),
      format: some<'RI' | 'MA' | 'DB'>(),
    }),
  );
  read<string>(tlt.writeTouchstone(some<tlt.Network>(), {}));
  read<string>(tlt.writeTouchstone(some<tlt.Network>()));
  read<tlt.CheckResult>(tlt.check(some<tlt.Transformer>(), some<tlt.CheckOptions>()));
  read<tlt.DesignResult>(
    tlt.design(some<tlt.DesignRequest>(), {
      onProgress: (done, total) => {
        read<number>(done);
        read<number>(total);
      },
    }),
  );
  read<tlt.DesignResult>(tlt.design(some<tlt.DesignRequest>(), {}));
  read<tlt.DesignResult>(tlt.design(some<tlt.DesignRequest>()));
  read<tlt.Readings>(
    tlt.expectedReadings(some<tlt.Transformer>(), { frequencies: some<number[]>(), points: some<number>() }),
  );
  read<tlt.Readings>(tlt.expectedReadings(some<tlt.Transformer>(), {}));
  read<tlt.Readings>(tlt.expectedReadings(some<tlt.Transformer>()));
  read<string>(
    tlt.fittedSource(
      { transformer: some<tlt.Transformer>(), parameters: [{ name: some<string>(), text: some<string>() }] },
      some<tlt.FittedSourceOptions>(),
    ),
  );
  read<string>(
    tlt.fittedSource({
      transformer: some<tlt.Transformer>(),
      parameters: [{ name: some<string>(), text: some<string>() }],
    }),
  );
  read<string>(tlt.format(some<string>(), some<string>()));
  read<string>(tlt.format(some<string>()));
  read<Uint8Array>(tlt.format(some<Uint8Array>(), some<string>()));
  read<Uint8Array>(tlt.format(some<Uint8Array>()));
  read<tlt.Instructions>(tlt.instructions(some<tlt.Transformer>()));
  read<tlt.Host>(tlt.memoryHost(some<Record<string, string | Uint8Array>>()));
  read<tlt.Optimum>(tlt.optimize(some<tlt.Transformer>(), some<tlt.OptimizeOptions>()));
  read<tlt.PowerResult>(tlt.power(some<tlt.Transformer>(), some<tlt.PowerRequest>()));
  const part4 = tlt.readNetwork(some<string | Uint8Array>(), some<string>());
  read<tlt.Network>(part4.network);
  read<tlt.Diagnostic[]>(part4.diagnostics);
  read<tlt.SchematicLibrary>(
    tlt.schematicLibrary(
      some<readonly tlt.Transformer[]>(),
      some<tlt.SchematicProgram>(),
      some<tlt.SchematicLibraryOptions>(),
    ),
  );
  read<tlt.SchematicLibrary>(tlt.schematicLibrary(some<readonly tlt.Transformer[]>(), some<tlt.SchematicProgram>()));
  const part5 = await tlt.simulate(some<tlt.Transformer>(), {
    pins: some<string[]>(),
    ground: some<string[]>(),
    frequencies: some<number[]>(),
    points: some<number>(),
    model: some<tlt.ModelName>(),
    accuracy: some<number>(),
    name: some<string>(),
    plain: some<boolean>(),
    saturation: some<boolean>(),
    ngspice: some<string>(),
    timeout: some<number>(),
    signal: some<AbortSignal>(),
  });
  read<tlt.MetricSeries[]>(part5.metrics());
  read<tlt.Diagnostic[]>(part5.diagnostics);
  read<tlt.CoreBias[] | undefined>(part5.cores);
  read<string[]>(part5.ports);
  read<number[]>(part5.references);
  read<number[]>(part5.frequencies);
  read<Float64Array>(part5.s);
  read<[number, number][] | undefined>(part5.unmeasured);
  read<tlt.Subcircuit>(part5.built);
  read<tlt.Stepped[]>(tlt.stepped(some<tlt.Transformer>(), some<tlt.Stepping>(), some<number>()));
  read<tlt.Stepped[]>(tlt.stepped(some<tlt.Transformer>(), some<tlt.Stepping>()));
  read<string>(
    tlt.symbol(
      some<tlt.Transformer | readonly tlt.Transformer[]>(),
      some<tlt.SymbolFormat>(),
      some<tlt.SymbolOptions>(),
    ),
  );
  read<string>(tlt.symbol(some<tlt.Transformer | readonly tlt.Transformer[]>(), some<tlt.SymbolFormat>()));
  read<tlt.ThreadPool>(new tlt.ThreadPool(some<tlt.ThreadPoolOptions>()));
  read<tlt.ThreadPool>(new tlt.ThreadPool());
  read<tlt.VerifyResult>(await tlt.verify(some<tlt.Transformer>(), some<tlt.VerifyOptions>()));
  read<tlt.VerifyResult>(await tlt.verify(some<tlt.Transformer>()));
  read<tlt.Plot[]>(tlt.windingPictures(some<tlt.Transformer>()));
  read<string>(tlt.writeNec(some<tlt.Network>(), some<tlt.NecOptions>()));
  read<string>(tlt.writeNec(some<tlt.Network>()));
}

export function readBand(it: tlt.Band) {
  read<number>(it.low);
  read<number>(it.high);
}

export function readBandEdges(it: tlt.BandEdges) {
  read<string>(it.criterion);
  read<number | undefined>(it.low);
  read<number | undefined>(it.high);
  read<boolean>(it.met);
  read<string[]>(it.extrapolated);
}

export function readBiasOptions(it: tlt.BiasOptions) {
  read<Record<string, number> | undefined>(it.dc);
}

export function readBuildManyOptions(it: tlt.BuildManyOptions) {
  read<object | undefined>(it.onProgress);
  present(it.onProgress)(some<number>(), some<number>());
  read<string | undefined>(it.model);
  mayBe(it.model, ['wideband', 'tline', 'lowfreq']);
  read<number | undefined>(it.accuracy);
  read<boolean | undefined>(it.plain);
  read<boolean | undefined>(it.saturation);
}

export function readBuildOptions(it: tlt.BuildOptions) {
  read<string | undefined>(it.model);
  mayBe(it.model, ['wideband', 'tline', 'lowfreq']);
  read<number | undefined>(it.accuracy);
  read<string | undefined>(it.name);
  read<boolean | undefined>(it.plain);
  read<boolean | undefined>(it.saturation);
}

export function readBundleInfo(it: tlt.BundleInfo) {
  read<number>(it.count);
  read<string>(it.lay);
  mayBe(it.lay, ['flat', 'round']);
  read<number>(it.spacing);
  read<number>(it.modes[0].z0);
  read<number>(it.modes[0].vf);
  read<number[]>(it.modes[0].currents);
  read<number[]>(it.neighbourZ0);
  read<number[][]>(it.inductance);
  read<number[][]>(it.capacitance);
  read<number[]>(it.weights);
}

export function readCheckedRequirement(it: tlt.CheckedRequirement) {
  read<string>(it.text);
  read<string>(it.metric);
  read<string>(it.comparison);
  mayBe(it.comparison, ['<=', '>=']);
  read<string>(it.unit);
  mayBe(it.unit, ['', '%', 'dB', 'deg', 'ohm']);
  read<number>(it.limit);
  read<tlt.Band>(it.band);
  read<boolean>(it.pass);
  read<number>(it.worst);
  read<string>(it.worstText);
  read<number>(it.frequency);
}

export function readCheckOptions(it: tlt.CheckOptions) {
  read<Record<string, tlt.Load> | undefined>(it.loads);
  read<Record<string, number> | undefined>(it.dc);
}

export function readCheckResult(it: tlt.CheckResult) {
  read<boolean>(it.pass);
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<tlt.CheckedRequirement[]>(it.requirements);
  read<tlt.CoreBias[] | undefined>(it.cores);
}

export function readCompareOptions(it: tlt.CompareOptions) {
  read<tlt.Band | undefined>(it.band);
  read<string[] | undefined>(it.only);
  read<object | undefined>(it.onProgress);
  present(it.onProgress)(some<number>(), some<number>());
  read<string[] | undefined>(it.pins);
  read<string[] | undefined>(it.ground);
  read<string[] | undefined>(it.ports);
  read<Record<string, tlt.Load> | undefined>(it.loads);
  read<tlt.MeasuringFixture | undefined>(it.fixture);
}

export function readComparison(it: tlt.Comparison) {
  read<tlt.Network>(it.model);
  read<tlt.Network>(it.measurement);
  read<string>(it.entries[0].name);
  read<number>(it.entries[0].row);
  read<number>(it.entries[0].column);
  read<number>(it.entries[0].rmsError);
  read<number>(it.entries[0].maxError);
  read<number>(it.entries[0].frequency);
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<number>(it.rmsError);
  read<number>(it.maxError);
  read<number>(it.frequency);
}

export function readCompileOptions(it: tlt.CompileOptions) {
  read<tlt.Host | undefined>(it.host);
  read<string | undefined>(it.top);
  read<tlt.Settings | undefined>(it.set);
  read<tlt.Band | undefined>(it.band);
}

export function readCoreBias(it: tlt.CoreBias) {
  read<string>(it.name);
  read<number>(it.ampereTurns);
  read<number>(it.bias);
  read<number>(it.inductanceKept);
}

export function readCoreInfo(it: tlt.CoreInfo) {
  read<string>(it.name);
  read<string | undefined>(it.shape);
  read<string | undefined>(it.material);
  read<number>(it.stack);
  read<number>(it.al);
  read<number | undefined>(it.fill);
  read<object | undefined>(it.fit);
  read<tlt.Band>(present(it.fit).band);
  read<number>(present(it.fit).error);
  read<number>(present(it.fit).lossError);
}

export function readCorePower(it: tlt.CorePower) {
  read<string>(it.name);
  read<number[]>(it.loss);
  read<(number | null)[]>(it.flux);
  read<number>(it.bias);
  read<(number | null)[]>(it.temperatureRise);
  read<number | null>(it.heatCapacity);
  read<number | null>(it.timeConstant);
}

export function readCouplingInfo(it: tlt.CouplingInfo) {
  read<[string, string]>(it.names);
  read<number>(it.leakage);
  read<number | undefined>(it.capacitance);
}

export function readCut(it: tlt.Cut) {
  read<string[]>(it.names);
  read<string>(it.stock);
  read<number>(it.pieces);
  read<number | null>(it.length);
  read<number>(it.finished);
  read<number>(it.tail);
}

export function readDesignInfo(it: tlt.DesignInfo) {
  read<string>(it.name);
  read<tlt.Band>(it.band);
  read<number>(it.frequency);
  read<tlt.LineInfo[]>(it.lines);
  read<tlt.CoreInfo[]>(it.cores);
  read<tlt.Band>(it.searched);
  read<tlt.BandEdges[]>(it.bandEdges);
  read<tlt.WindingInfo[]>(it.windings);
  read<tlt.StraysInfo[]>(it.strays);
  read<string>(it.beyondData[0].material);
  read<tlt.Band>(it.beyondData[0].data);
}

export function readDesignRequest(it: tlt.DesignRequest) {
  read<tlt.Mode | undefined>(it.mode);
  read<number | undefined>(it.duration);
  read<tlt.Enclosure | undefined>(it.enclosure);
  read<boolean | undefined>(it.tuned);
  read<number | undefined>(it.ambient);
  read<number | undefined>(it.rise);
  read<number | undefined>(it.cableTemperature);
  read<number | undefined>(it.power);
  read<number | undefined>(it.duty);
  read<tlt.Band>(it.band);
  read<boolean | undefined>(it.balanced);
  read<number | undefined>(it.vswr);
  read<number | undefined>(it.loss);
  read<number | undefined>(it.cmrr);
  read<boolean | undefined>(it.balancedInput);
  read<number | undefined>(it.choke);
  read<boolean | undefined>(it.isolated);
  read<string[] | undefined>(it.have);
  read<number | undefined>(it.maxSize);
  read<tlt.Load | undefined>(it.load);
  read<number | undefined>(it.from);
  read<number | undefined>(it.to);
}

export function readDesignResult(it: tlt.DesignResult) {
  read<boolean>(it.pass);
  read<string>(it.text);
  read<tlt.Proposal[]>(it.proposals);
  read<tlt.Diagnostic[]>(it.diagnostics);
}

export function readDiagnostic(it: tlt.Diagnostic) {
  read<string>(it.code);
  read<string>(it.severity);
  mayBe(it.severity, ['error', 'warning', 'note']);
  read<string>(it.message);
  read<string | undefined>(it.fix);
  read<string | undefined>(it.file);
  read<number | undefined>(it.line);
  read<number | undefined>(it.column);
  read<number | undefined>(it.length);
  read<string | undefined>(it.excerpt);
}

export function readDrive(it: tlt.Drive) {
  read<string>(it.port);
  read<number>(it.power);
  read<number | undefined>(it.phase);
}

export function readEnclosure(it: tlt.Enclosure) {
  read<string>(it);
  mayBe(it, ['open', 'box']);
}

export function readFactor(it: tlt.Factor) {
  read<string>(it.name);
  read<string>(it.kind);
  mayBe(it.kind, ['length', 'permeability', 'z0', 'parameter']);
  read<string[]>(it.parts);
  read<number>(it.tolerance);
  mayBe(it.kind, ['length', 'permeability', 'z0', 'spacing', 'gap', 'parameter']);
}

export function readFit(it: tlt.Fit) {
  read<tlt.Transformer>(it.transformer);
  read<Record<string, number>>(it.values);
  read<tlt.FittedParameter[]>(it.parameters);
  read<string[][]>(it.confounded);
  read<string[]>(it.unseen);
  read<string>(it.weight);
  mayBe(it.weight, ['equal', 'relative']);
  read<number>(it.startError);
  read<number>(it.starts);
  read<number>(it.agreeing);
  read<tlt.Network>(it.model);
  read<tlt.Network>(it.measurement);
  read<string>(it.entries[0].name);
  read<number>(it.entries[0].row);
  read<number>(it.entries[0].column);
  read<number>(it.entries[0].rmsError);
  read<number>(it.entries[0].maxError);
  read<number>(it.entries[0].frequency);
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<number>(it.rmsError);
  read<number>(it.maxError);
  read<number>(it.frequency);
}

export function readFitOptions(it: tlt.FitOptions) {
  read<string[]>(it.vary);
  read<object | undefined>(it.bounds);
  read<string | number | undefined>(present(it.bounds).anyName.low);
  read<string | number | undefined>(present(it.bounds).anyName.high);
  read<string | undefined>(it.weight);
  mayBe(it.weight, ['equal', 'relative']);
  read<tlt.Band | undefined>(it.band);
  read<string[] | undefined>(it.only);
  read<object | undefined>(it.onProgress);
  present(it.onProgress)(some<number>(), some<number>());
  read<string[] | undefined>(it.pins);
  read<string[] | undefined>(it.ground);
  read<string[] | undefined>(it.ports);
  read<Record<string, tlt.Load> | undefined>(it.loads);
  read<number | undefined>(it.restarts);
  read<number | undefined>(it.seed);
  read<tlt.MeasuringFixture | undefined>(it.fixture);
}

export function readFittedParameter(it: tlt.FittedParameter) {
  read<string>(it.name);
  read<number>(it.value);
  read<null | number>(it.uncertainty);
  read<string>(it.unit);
  read<string>(it.text);
  read<number>(it.start);
  read<number>(it.low);
  read<number>(it.high);
  read<string | undefined>(it.atBound);
  mayBe(it.atBound, ['low', 'high']);
}

export function readFittedSourceOptions(it: tlt.FittedSourceOptions) {
  read<string | Uint8Array | undefined>(it.original);
  read<object | undefined>(it.relocate);
  read<string>(present(it.relocate)(some<string>()));
}

export function readHost(it: tlt.Host) {
  read<string>(it.resolve(some<string>(), some<string>()));
  read<string | Uint8Array | undefined>(it.read(some<string>(), some<number>()));
}

export function readInfluence(it: tlt.Influence) {
  read<string>(it.factor);
  read<number>(it.share);
  read<number>(it.slope);
}

export function readInstructions(it: tlt.Instructions) {
  read<string[]>(it.parts);
  read<tlt.Cut[]>(it.cuts);
  read<tlt.Step[]>(it.steps);
}

export function readLaidInfo(it: tlt.LaidInfo) {
  read<string>(it.name);
  read<number | undefined>(it.leakage);
  read<number | undefined>(it.across);
  read<[number, number] | undefined>(it.toGround);
  read<number | undefined>(it.selfResonance);
}

export function readLibraryItem(it: tlt.LibraryItem) {
  read<string>(it.name);
  read<tlt.LibraryKind>(it.kind);
  read<string>(it.summary);
  read<string>(it.description);
  read<string>(it.parameters[0].name);
  read<string | undefined>(it.parameters[0].default);
  read<string>(it.file);
}

export function readLibraryKind(it: tlt.LibraryKind) {
  read<string>(it);
  mayBe(it, ['transformer', 'cable', 'wire', 'shape', 'material']);
}

export function readLibrarySource(it: tlt.LibrarySource) {
  read<string>(it.source);
  read<string>(it.name);
  read<tlt.LibraryKind>(it.kind);
  read<string>(it.summary);
  read<string>(it.description);
  read<string>(it.parameters[0].name);
  read<string | undefined>(it.parameters[0].default);
  read<string>(it.file);
}

export function readLineInfo(it: tlt.LineInfo) {
  read<string>(it.name);
  read<string | undefined>(it.cable);
  read<number>(it.length);
  read<number>(it.z0);
  read<number>(it.vf);
  read<number>(it.delay);
  read<number>(it.r);
  read<number>(it.l);
  read<number>(it.g);
  read<number>(it.c);
  read<number>(it.matchedLoss);
  read<number>(it.lac);
  read<number>(it.magnetizingInductance);
  read<number>(it.lowFrequencyLimit);
  read<number>(it.eighthWaveFrequency);
  read<number>(it.halfWaveFrequency);
  read<number | undefined>(it.optimumZ0);
  read<number | undefined>(it.cp);
  read<number | undefined>(it.selfResonance);
  read<tlt.BundleInfo | undefined>(it.bundle);
  read<number | null>(it.voltSeconds);
}

export function readLinePower(it: tlt.LinePower) {
  read<number[]>(it.commonModeVoltage);
  read<number[]>(it.commonModeCurrent);
  read<object | undefined>(it.wires);
  read<number[]>(present(it.wires)[0].current);
  read<number[]>(present(it.wires)[0].heat);
  read<(number | null)[]>(it.temperatureRise);
  read<number[]>(it.turnVoltage);
  read<number[]>(it.coreVoltage);
  read<string>(it.name);
  read<number[]>(it.loss);
  read<number[]>(it.voltage);
  read<number[]>(it.current);
  read<number>(it.directCurrent);
  read<number>(it.directLoss);
}

export function readMargins(it: tlt.Margins) {
  read<boolean>(it.pass);
  read<number>(it.margin);
  read<string>(it.requirements[0].text);
  read<string>(it.requirements[0].metric);
  read<string>(it.requirements[0].comparison);
  mayBe(it.requirements[0].comparison, ['<=', '>=']);
  read<string>(it.requirements[0].unit);
  mayBe(it.requirements[0].unit, ['', '%', 'dB', 'deg', 'ohm']);
  read<number>(it.requirements[0].limit);
  read<tlt.Band>(it.requirements[0].band);
  read<boolean>(it.requirements[0].pass);
  read<number>(it.requirements[0].worst);
  read<string>(it.requirements[0].worstText);
  read<number>(it.requirements[0].frequency);
  read<number>(it.requirements[0].margin);
}

export function readMeasuringFixture(it: tlt.MeasuringFixture) {
  read<string>(it);
  mayBe(it, ['series', 'shunt', 'back-to-back']);
}

export function readMetricSeries(it: tlt.MetricSeries) {
  read<string>(it.name);
  read<string>(it.unit);
  mayBe(it.unit, ['', '%', 'dB', 'deg', 'ohm']);
  read<number[]>(it.values);
}

export function readMetricSpread(it: tlt.MetricSpread) {
  read<string>(it.metric);
  read<string>(it.unit);
  mayBe(it.unit, ['', '%', 'dB', 'deg', 'ohm']);
  read<tlt.Band>(it.band);
  read<number>(it.nominal);
  read<tlt.Influence[]>(it.influences);
  read<number>(it.min);
  read<number>(it.p5);
  read<number>(it.median);
  read<number>(it.p95);
  read<number>(it.max);
  read<number>(it.mean);
  read<number>(it.deviation);
}

export function readMode(it: tlt.Mode) {
  read<string>(it);
  mayBe(it, ['ssb', 'cw', 'ft8', 'rtty', 'fm']);
}

export function readModelName(it: tlt.ModelName) {
  read<string>(it);
  mayBe(it, ['wideband', 'tline', 'lowfreq']);
}

export function readNecOptions(it: tlt.NecOptions) {
  read<[tlt.NecSegment, tlt.NecSegment] | undefined>(it.segments);
}

export function readNecSegment(it: tlt.NecSegment) {
  read<[number, number]>(it);
}

export function readNetwork(it: tlt.Network) {
  read<string[]>(it.ports);
  read<number[]>(it.references);
  read<number[]>(it.frequencies);
  read<Float64Array>(it.s);
  read<[number, number][] | undefined>(it.unmeasured);
}

export function readOptimizedParameter(it: tlt.OptimizedParameter) {
  read<string>(it.name);
  read<number>(it.value);
  read<string>(it.unit);
  read<string>(it.text);
  read<number>(it.start);
  read<number>(it.low);
  read<number>(it.high);
  read<boolean>(it.whole);
}

export function readOptimizeOptions(it: tlt.OptimizeOptions) {
  read<string[]>(it.vary);
  read<object | undefined>(it.bounds);
  read<string | number | undefined>(present(it.bounds).anyName.low);
  read<string | number | undefined>(present(it.bounds).anyName.high);
  read<Record<string, tlt.Load> | undefined>(it.loads);
  read<object | undefined>(it.pool);
  read<unknown[]>(
    present(it.pool).share(some<string>(), some<unknown>(), (item) => {
      read<unknown>(item);
      return some<number>();
    })(some<number[]>(), (done, total) => {
      read<number>(done);
      read<number>(total);
    }),
  );
  read<unknown[]>(
    present(it.pool).share(some<string>(), some<unknown>(), (item) => {
      read<unknown>(item);
      return some<number>();
    })(some<number[]>()),
  );
  read<object | undefined>(it.onProgress);
  present(it.onProgress)(some<number>(), some<number>());
}

export function readOptimum(it: tlt.Optimum) {
  read<tlt.Transformer>(it.transformer);
  read<Record<string, number>>(it.values);
  read<tlt.OptimizedParameter[]>(it.parameters);
  read<tlt.Margins>(it.before);
  read<number>(it.tried);
  read<number>(it.skipped);
  read<boolean>(it.exhaustive);
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<boolean>(it.pass);
  read<number>(it.margin);
  read<string>(it.requirements[0].text);
  read<string>(it.requirements[0].metric);
  read<string>(it.requirements[0].comparison);
  mayBe(it.requirements[0].comparison, ['<=', '>=']);
  read<string>(it.requirements[0].unit);
  mayBe(it.requirements[0].unit, ['', '%', 'dB', 'deg', 'ohm']);
  read<number>(it.requirements[0].limit);
  read<tlt.Band>(it.requirements[0].band);
  read<boolean>(it.requirements[0].pass);
  read<number>(it.requirements[0].worst);
  read<string>(it.requirements[0].worstText);
  read<number>(it.requirements[0].frequency);
  read<number>(it.requirements[0].margin);
}

export function readParameterValue(it: tlt.ParameterValue) {
  read<string>(it.name);
  read<string>(it.text);
  read<number | undefined>(it.value);
  read<string | undefined>(it.unit);
  read<string>(it.type);
  mayBe(it.type, [
    'transformer',
    'cable',
    'wire',
    'shape',
    'material',
    'text',
    'choice',
    'list',
    'term',
    'core',
    'quantity',
  ]);
  mayBe(it.type, [
    'transformer',
    'cable',
    'wire',
    'shape',
    'material',
    'text',
    'choice',
    'list',
    'term',
    'lossLaw',
    'core',
    'quantity',
  ]);
}

export function readPartPower(it: tlt.PartPower) {
  read<string>(it.name);
  read<number[]>(it.loss);
  read<number[]>(it.voltage);
  read<number[]>(it.current);
  read<number>(it.directCurrent);
  read<number>(it.directLoss);
}

export function readPathPower(it: tlt.PathPower) {
  read<(number | null)[]>(it.temperatureRise);
  read<number[]>(it.turnVoltage);
  read<number[]>(it.coreVoltage);
  read<string>(it.name);
  read<number[]>(it.loss);
  read<number[]>(it.voltage);
  read<number[]>(it.current);
  read<number>(it.directCurrent);
  read<number>(it.directLoss);
}

export function readPlot(it: tlt.Plot) {
  read<string>(it.id);
  read<string>(it.title);
  read<string>(it.svg);
}

export function readPlotOptions(it: tlt.PlotOptions) {
  read<number | undefined>(it.points);
  read<object | undefined>(it.simulated);
  read<string[]>(present(it.simulated).ports);
  read<number[]>(present(it.simulated).references);
  read<number[]>(present(it.simulated).frequencies);
  read<Float64Array>(present(it.simulated).s);
  read<[number, number][] | undefined>(present(it.simulated).unmeasured);
  read<object | undefined>(present(it.simulated).metrics);
  read<tlt.MetricSeries[]>(present(present(it.simulated).metrics)());
  read<object | undefined>(it.measurement);
  read<tlt.Network>(present(it.measurement).network);
  read<tlt.Network | undefined>(present(it.measurement).simulated);
  read<tlt.Band | undefined>(present(it.measurement).band);
  read<string[] | undefined>(present(it.measurement).only);
  read<object | undefined>(present(it.measurement).onProgress);
  present(present(it.measurement).onProgress)(some<number>(), some<number>());
  read<string[] | undefined>(present(it.measurement).pins);
  read<string[] | undefined>(present(it.measurement).ground);
  read<string[] | undefined>(present(it.measurement).ports);
  read<Record<string, tlt.Load> | undefined>(present(it.measurement).loads);
  read<number[] | undefined>(it.through);
  read<Record<string, tlt.Load> | undefined>(it.loads);
  read<tlt.MeasuringFixture | undefined>(present(it.measurement).fixture);
}

export function readPowerLimit(it: tlt.PowerLimit) {
  read<string>(it.kind);
  mayBe(it.kind, ['core-heating', 'flux', 'saturation', 'voltage', 'line-heating']);
  read<string>(it.part);
  read<number>(it.power);
  read<number>(it.frequency);
  read<number>(it.allowed);
  mayBe(it.kind, [
    'saturation',
    'core-heating',
    'flux',
    'voltage',
    'line-heating',
    'surface-heating',
    'turn-voltage',
    'core-voltage',
  ]);
}

export function readPowerOptions(it: tlt.PowerOptions) {
  read<Record<string, tlt.Load> | undefined>(it.loads);
  read<number[] | undefined>(it.frequencies);
  read<number | undefined>(it.points);
  read<number | undefined>(it.ambient);
  read<number | undefined>(it.rise);
  read<number | undefined>(it.cableTemperature);
  read<number>(it.power);
  read<number | undefined>(it.duty);
  read<string | undefined>(it.port);
  read<boolean | undefined>(it.tuned);
  read<object | undefined>(it.onProgress);
  present(it.onProgress)(some<number>(), some<number>());
  read<tlt.Mode | undefined>(it.mode);
  read<number | undefined>(it.duration);
  read<tlt.Enclosure | undefined>(it.enclosure);
  read<tlt.Drive[] | undefined>(it.drives);
  read<Record<string, number> | undefined>(it.dc);
}

export function readPowerRequest(it: tlt.PowerRequest) {
  read<Record<string, tlt.Load> | undefined>(it.loads);
  read<number[] | undefined>(it.frequencies);
  read<number | undefined>(it.points);
  read<tlt.Mode | undefined>(it.mode);
  read<number | undefined>(it.duration);
  read<tlt.Enclosure | undefined>(it.enclosure);
  read<boolean | undefined>(it.tuned);
  read<number | undefined>(it.ambient);
  read<number | undefined>(it.rise);
  read<number | undefined>(it.cableTemperature);
  read<object | undefined>(it.onProgress);
  present(it.onProgress)(some<number>(), some<number>());
  read<number | undefined>(it.power);
  read<string | undefined>(it.port);
  read<tlt.Drive[] | undefined>(it.drives);
  read<number | undefined>(it.duty);
  read<Record<string, number> | undefined>(it.dc);
}

export function readPowerResult(it: tlt.PowerResult) {
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<number>(it.power);
  read<number>(it.duty);
  read<string>(it.port);
  read<boolean>(it.tuned);
  read<number>(it.ambient);
  read<number[]>(it.frequencies);
  read<number[]>(it.delivered);
  read<number[]>(it.reflected);
  read<number[]>(it.dissipated);
  read<string>(it.ports[0].name);
  read<number[]>(it.ports[0].power);
  read<number[]>(it.ports[0].commonMode);
  read<string>(it.cores[0].name);
  read<number[]>(it.cores[0].loss);
  read<(null | number)[]>(it.cores[0].flux);
  read<(null | number)[]>(it.cores[0].temperatureRise);
  read<string>(it.lines[0].name);
  read<number[]>(it.lines[0].loss);
  read<number[]>(it.lines[0].voltage);
  read<number[]>(it.lines[0].current);
  read<number[]>(it.lines[0].commonModeVoltage);
  read<number[]>(it.lines[0].commonModeCurrent);
  read<(null | number)[]>(it.lines[0].temperatureRise);
  read<string>(it.windings[0].name);
  read<number[]>(it.windings[0].loss);
  read<number[]>(it.windings[0].voltage);
  read<number[]>(it.windings[0].current);
  read<(null | number)[]>(it.windings[0].temperatureRise);
  read<string>(it.lumped[0].name);
  read<number[]>(it.lumped[0].loss);
  read<number[]>(it.lumped[0].voltage);
  read<number[]>(it.lumped[0].current);
  read<string>(it.lumped[0].kind);
  mayBe(it.lumped[0].kind, ['resistor', 'capacitor', 'inductor']);
  read<null | number>(it.safePower);
  read<(null | number)[]>(it.safePowerByFrequency);
  read<tlt.PowerLimit[]>(it.limits);
  read<tlt.UncheckedLimit[]>(it.unchecked);
  read<tlt.WorstCase>(it.worstCase);
  read<tlt.Mode | null>(it.mode);
  read<string>(it.drives[0].port);
  read<number>(it.drives[0].power);
  read<number>(it.drives[0].phase);
  read<tlt.Enclosure>(it.enclosure);
  read<number | null>(it.duration);
  read<tlt.CorePower[]>(it.cores);
  read<tlt.LinePower[]>(it.lines);
  read<tlt.PathPower[]>(it.windings);
  read<number>(it.lumped[0].directCurrent);
  read<number>(it.lumped[0].directLoss);
  read<number | null>(it.safeTime);
  read<tlt.Warming | null>(it.warming);
}

export function readProposal(it: tlt.Proposal) {
  read<string>(it.text);
  read<string>(it.summary);
  read<string>(it.tradeOff);
  read<[number, number]>(it.ratio);
  read<number>(it.lines);
  read<string[]>(it.parts);
  read<tlt.ProposalFigures>(it.worstCase);
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<number>(it.vswr);
  read<number>(it.loss);
  read<number | undefined>(it.cmrr);
  read<number>(it.safePower);
  read<string>(it.description);
  read<string>(it.performance);
  read<tlt.WorstCase>(it.hardestUse);
  read<number | undefined>(it.choke);
  read<object | undefined>(it.loaded);
  read<number>(present(it.loaded).vswr);
  read<number>(present(it.loaded).loss);
}

export function readProposalFigures(it: tlt.ProposalFigures) {
  read<number>(it.vswr);
  read<number>(it.loss);
  read<number | undefined>(it.cmrr);
  read<number>(it.safePower);
  read<number | undefined>(it.choke);
  read<object | undefined>(it.loaded);
  read<number>(present(it.loaded).vswr);
  read<number>(present(it.loaded).loss);
}

export function readReadings(it: tlt.Readings) {
  read<string>(it.port);
  read<string>(it.hookup);
  read<number[]>(it.frequencies);
  read<number>(it.loaded[0].re);
  read<number>(it.loaded[0].im);
  read<object | undefined>(it.open);
  read<number>(present(it.open)[0].re);
  read<number>(present(it.open)[0].im);
  read<object | undefined>(it.shorted);
  read<number>(present(it.shorted)[0].re);
  read<number>(present(it.shorted)[0].im);
  read<object | undefined>(it.commonMode);
  read<number>(present(it.commonMode)[0].re);
  read<number>(present(it.commonMode)[0].im);
}

export function readReport(it: tlt.Report) {
  read<string>(it.html);
  read<tlt.Plot[]>(it.figures);
  read<boolean>(it.pass);
  read<tlt.Diagnostic[]>(it.diagnostics);
}

export function readReportOptions(it: tlt.ReportOptions) {
  read<object | undefined>(it.verification);
  read<boolean>(present(it.verification).pass);
  read<number>(present(it.verification).maxError);
  read<number>(present(it.verification).accuracy);
  read<string[]>(present(it.verification).complaints);
  read<tlt.Network>(present(it.verification).simulated);
  read<tlt.Subcircuit | undefined>(present(it.verification).built);
  read<tlt.Subcircuit | undefined>(it.subcircuit);
  read<object | undefined>(it.measurement);
  read<tlt.Network>(present(it.measurement).network);
  read<tlt.Network | undefined>(present(it.measurement).simulated);
  read<tlt.Band | undefined>(present(it.measurement).band);
  read<string[] | undefined>(present(it.measurement).only);
  read<object | undefined>(present(it.measurement).onProgress);
  present(present(it.measurement).onProgress)(some<number>(), some<number>());
  read<string[] | undefined>(present(it.measurement).pins);
  read<string[] | undefined>(present(it.measurement).ground);
  read<string[] | undefined>(present(it.measurement).ports);
  read<Record<string, tlt.Load> | undefined>(present(it.measurement).loads);
  read<string | undefined>(present(it.measurement).name);
  read<object | undefined>(it.power);
  read<number | undefined>(present(it.power).ambient);
  read<number | undefined>(present(it.power).rise);
  read<number | undefined>(present(it.power).cableTemperature);
  read<number>(present(it.power).power);
  read<number | undefined>(present(it.power).duty);
  read<string | undefined>(present(it.power).port);
  read<boolean | undefined>(present(it.power).tuned);
  read<object | undefined>(present(it.power).onProgress);
  present(present(it.power).onProgress)(some<number>(), some<number>());
  read<Record<string, tlt.Load> | undefined>(it.loads);
  read<number | undefined>(it.points);
  read<object | undefined>(it.simulated);
  read<string[]>(present(it.simulated).ports);
  read<number[]>(present(it.simulated).references);
  read<number[]>(present(it.simulated).frequencies);
  read<Float64Array>(present(it.simulated).s);
  read<[number, number][] | undefined>(present(it.simulated).unmeasured);
  read<object | undefined>(present(it.simulated).metrics);
  read<tlt.MetricSeries[]>(present(present(it.simulated).metrics)());
  read<tlt.MeasuringFixture | undefined>(present(it.measurement).fixture);
  read<tlt.Mode | undefined>(present(it.power).mode);
  read<number | undefined>(present(it.power).duration);
  read<tlt.Enclosure | undefined>(present(it.power).enclosure);
  read<tlt.Drive[] | undefined>(present(it.power).drives);
  read<Record<string, number> | undefined>(present(it.power).dc);
  read<object | undefined>(it.driven);
  read<tlt.Mode | undefined>(present(it.driven).mode);
  read<number | undefined>(present(it.driven).duration);
  read<tlt.Enclosure | undefined>(present(it.driven).enclosure);
  read<boolean | undefined>(present(it.driven).tuned);
  read<number | undefined>(present(it.driven).ambient);
  read<number | undefined>(present(it.driven).rise);
  read<number | undefined>(present(it.driven).cableTemperature);
  read<object | undefined>(present(it.driven).onProgress);
  read<number | undefined>(present(it.driven).power);
  read<string | undefined>(present(it.driven).port);
  read<tlt.Drive[] | undefined>(present(it.driven).drives);
  read<number | undefined>(present(it.driven).duty);
  read<Record<string, number> | undefined>(present(it.driven).dc);
  read<tlt.Stepping | undefined>(it.step);
}

export function readRequirementSpread(it: tlt.RequirementSpread) {
  read<string>(it.text);
  read<number>(it.limit);
  read<number>(it.yield);
  read<string>(it.metric);
  read<string>(it.unit);
  mayBe(it.unit, ['', '%', 'dB', 'deg', 'ohm']);
  read<tlt.Band>(it.band);
  read<number>(it.nominal);
  read<tlt.Influence[]>(it.influences);
  read<number>(it.min);
  read<number>(it.p5);
  read<number>(it.median);
  read<number>(it.p95);
  read<number>(it.max);
  read<number>(it.mean);
  read<number>(it.deviation);
}

export function readSchematicLibrary(it: tlt.SchematicLibrary) {
  read<Record<string, string>>(it.files);
  read<tlt.Subcircuit[]>(it.subcircuits);
  read<tlt.Diagnostic[]>(it.diagnostics);
}

export function readSchematicLibraryOptions(it: tlt.SchematicLibraryOptions) {
  read<string | undefined>(it.library);
  read<object | undefined>(it.onProgress);
  present(it.onProgress)(some<number>(), some<number>());
  read<tlt.ModelName | undefined>(it.model);
  read<number | undefined>(it.accuracy);
  read<boolean | undefined>(it.plain);
  read<boolean | undefined>(it.saturation);
}

export function readSchematicProgram(it: tlt.SchematicProgram) {
  read<string>(it);
  mayBe(it, ['kicad', 'ltspice', 'qucs', 'xschem']);
}

export function readSettings(it: tlt.Settings) {
  read<Record<string, string | number>>(it);
}

export function readSpecification(it: tlt.Specification) {
  read<number>(it.from);
  read<number>(it.to);
  read<tlt.Band>(it.band);
  read<boolean | undefined>(it.balanced);
  read<number | undefined>(it.power);
  read<number | undefined>(it.duty);
  read<number | undefined>(it.vswr);
  read<number | undefined>(it.loss);
  read<number | undefined>(it.cmrr);
  read<boolean | undefined>(it.balancedInput);
  read<number | undefined>(it.choke);
  read<boolean | undefined>(it.isolated);
  read<string[] | undefined>(it.have);
  read<number | undefined>(it.maxSize);
  read<tlt.Load | undefined>(it.load);
  read<tlt.Mode | undefined>(it.mode);
  read<number | undefined>(it.duration);
  read<tlt.Enclosure | undefined>(it.enclosure);
  read<boolean | undefined>(it.tuned);
  read<number | undefined>(it.ambient);
  read<number | undefined>(it.rise);
  read<number | undefined>(it.cableTemperature);
}

export function readStep(it: tlt.Step) {
  read<string>(it.text);
  read<string[]>(it.items);
}

export function readStepped(it: tlt.Stepped) {
  read<string>(it.label);
  read<tlt.Transformer>(it.transformer);
  read<string>(it.name);
  read<string>(it.text);
  read<number | undefined>(it.value);
  read<string | undefined>(it.unit);
  read<string>(it.type);
  mayBe(it.type, [
    'transformer',
    'cable',
    'wire',
    'shape',
    'material',
    'text',
    'choice',
    'list',
    'term',
    'lossLaw',
    'core',
    'quantity',
  ]);
}

export function readStepping(it: tlt.Stepping) {
  read<string>(it.parameter);
  read<(string | number)[]>(it.values);
}

export function readStraysInfo(it: tlt.StraysInfo) {
  read<string>(it.core);
  read<tlt.LaidInfo[]>(it.paths);
  read<tlt.CouplingInfo[]>(it.couplings);
  read<number[][]>(it.leakage);
  read<number[][]>(it.capacitance);
}

export function readSubcircuit(it: tlt.Subcircuit) {
  read<string[]>(it.pins);
  read<tlt.ModelName>(it.model);
  read<number>(it.elementCount);
  read<number>(it.error.size);
  read<number>(it.error.frequency);
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<string>(it.name);
  read<string>(it.text);
}

export function readSubcircuitFile(it: tlt.SubcircuitFile) {
  read<string>(it.text);
  read<tlt.Subcircuit[]>(it.subcircuits);
  read<tlt.Diagnostic[]>(it.diagnostics);
}

export function readSweep(it: tlt.Sweep) {
  read<tlt.MetricSeries[]>(it.metrics());
  read<string[]>(it.ports);
  read<number[]>(it.references);
  read<number[]>(it.frequencies);
  read<Float64Array>(it.s);
  read<[number, number][] | undefined>(it.unmeasured);
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<tlt.CoreBias[] | undefined>(it.cores);
}

export function readSweepOptions(it: tlt.SweepOptions) {
  read<Record<string, tlt.Load> | undefined>(it.loads);
  read<object | undefined>(it.onProgress);
  present(it.onProgress)(some<number>(), some<number>());
  read<string[] | undefined>(it.pins);
  read<string[] | undefined>(it.ground);
  read<number[] | undefined>(it.frequencies);
  read<number | undefined>(it.points);
  read<Record<string, number> | undefined>(it.dc);
}

export function readSymbolFormat(it: tlt.SymbolFormat) {
  read<string>(it);
  mayBe(it, ['ltspice', 'kicad']);
}

export function readSymbolOptions(it: tlt.SymbolOptions) {
  read<string | undefined>(it.name);
  read<string | undefined>(it.library);
}

export function readThreadPool(it: tlt.ThreadPool) {
  read<number>(it.helped);
  read<unknown[]>(
    it.share(some<string>(), some<unknown>(), (item) => {
      read<unknown>(item);
      return some<number>();
    })(some<number[]>(), (done, total) => {
      read<number>(done);
      read<number>(total);
    }),
  );
  read<unknown[]>(
    it.share(some<string>(), some<unknown>(), (item) => {
      read<unknown>(item);
      return some<number>();
    })(some<number[]>()),
  );
  it.close();
}

export function readThreadPoolOptions(it: tlt.ThreadPoolOptions) {
  read<number | undefined>(it.threads);
}

export function readTltError(it: tlt.TltError) {
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<string>(it.name);
  mayBe(it.name, ['TltError']);
  read<string>(it.message);
}

export function readToleranceOptions(it: tlt.ToleranceOptions) {
  read<number | undefined>(it.permeability);
  read<number | undefined>(it.z0);
  read<number | undefined>(it.length);
  read<object | undefined>(it.vary);
  read<string | undefined>(it.distribution);
  mayBe(it.distribution, ['uniform', 'normal']);
  read<boolean | undefined>(it.together);
  read<number | undefined>(it.runs);
  read<number | undefined>(it.seed);
  read<object | undefined>(it.onProgress);
  present(it.onProgress)(some<number>(), some<number>());
  read<number | undefined>(it.spacing);
  read<number | undefined>(it.gap);
  read<unknown>(present(it.vary).anyName);
  read<Record<string, tlt.Load> | undefined>(it.loads);
  read<object | undefined>(it.pool);
  read<unknown[]>(
    present(it.pool).share(some<string>(), some<unknown>(), (item) => {
      read<unknown>(item);
      return some<number>();
    })(some<number[]>(), (done, total) => {
      read<number>(done);
      read<number>(total);
    }),
  );
  read<unknown[]>(
    present(it.pool).share(some<string>(), some<unknown>(), (item) => {
      read<unknown>(item);
      return some<number>();
    })(some<number[]>()),
  );
}

export function readToleranceResult(it: tlt.ToleranceResult) {
  read<number>(it.runs);
  read<number>(it.seed);
  read<string>(it.distribution);
  mayBe(it.distribution, ['uniform', 'normal']);
  read<boolean>(it.together);
  read<tlt.Factor[]>(it.factors);
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<number>(it.yield);
  read<[number, number]>(it.yieldInterval);
  read<number>(it.passed);
  read<tlt.RequirementSpread[]>(it.requirements);
  read<tlt.MetricSpread[]>(it.metrics);
  read<object | null>(it.mattersMost);
  read<string>(present(it.mattersMost).factor);
  read<number>(present(it.mattersMost).share);
  read<number>(present(it.mattersMost).slope);
  read<string>(present(it.mattersMost).metric);
}

export function readTransformer(it: tlt.Transformer) {
  read<string>(it.name);
  read<string[]>(it.pins);
  read<string>(it.ports[0].name);
  read<string>(it.ports[0].plus);
  read<string>(it.ports[0].minus);
  read<number>(it.ports[0].z);
  read<string>(it.ports[0].mode);
  mayBe(it.ports[0].mode, ['unbalanced', 'floating', 'balanced']);
  read<tlt.Band>(it.band);
  read<tlt.ParameterValue[]>(it.parameters);
  read<tlt.Diagnostic[]>(it.diagnostics);
  read<tlt.Transformer>(it.with({ top: some<string>(), set: some<tlt.Settings>(), band: some<tlt.Band>() }));
  read<tlt.Transformer>(it.with({}));
}

export function readUncheckedLimit(it: tlt.UncheckedLimit) {
  read<string>(it.kind);
  mayBe(it.kind, ['core-heating', 'flux', 'saturation', 'voltage', 'line-heating', 'rating']);
  read<string>(it.part);
  read<string>(it.lacks);
  mayBe(it.lacks, ['wire', 'shape', 'rating', 'dimensions', 'loss', 'bsat', 'vmax']);
  mayBe(it.kind, [
    'saturation',
    'core-heating',
    'flux',
    'voltage',
    'line-heating',
    'surface-heating',
    'turn-voltage',
    'core-voltage',
    'rating',
  ]);
}

export function readVerifyOptions(it: tlt.VerifyOptions) {
  read<boolean | undefined>(it.tran);
  read<object | undefined>(it.subcircuit);
  read<string | Uint8Array>(present(it.subcircuit).text);
  read<string | undefined>(present(it.subcircuit).file);
  read<string | undefined>(it.model);
  mayBe(it.model, ['wideband', 'tline', 'lowfreq']);
  read<number | undefined>(it.accuracy);
  read<string | undefined>(it.name);
  read<string | undefined>(it.ngspice);
  read<number | undefined>(it.timeout);
  read<AbortSignal | undefined>(it.signal);
  read<boolean | undefined>(it.plain);
  read<boolean | undefined>(it.saturation);
}

export function readVerifyResult(it: tlt.VerifyResult) {
  read<tlt.Subcircuit | undefined>(it.built);
  read<boolean>(it.pass);
  read<string>(it.engine);
  mayBe(it.engine, ['native', 'embedded']);
  read<number>(it.maxError);
  read<number>(it.frequency);
  read<number>(it.accuracy);
  read<string[]>(it.complaints);
  read<object | undefined>(it.transient);
  read<number>(present(it.transient).limit);
  read<number>(present(it.transient).sines[0].frequency);
  read<number>(present(it.transient).sines[0].error);
  read<number>(present(it.transient).sines[0].amplitudeError);
  read<number>(present(it.transient).sines[0].phaseError);
  read<boolean>(present(it.transient).sines[0].pass);
  read<number>(present(it.transient).pulse.width);
  read<number>(present(it.transient).pulse.duration);
  read<number>(present(it.transient).pulse.remainder);
  read<number>(present(it.transient).pulse.energyRatio);
  read<boolean>(present(it.transient).pulse.pass);
  read<boolean>(present(it.transient).pass);
  read<tlt.Network>(it.simulated);
  read<object | undefined>(it.noise);
  read<number>(present(it.noise).error);
  read<string>(present(it.noise).port);
  read<number>(present(it.noise).frequency);
  read<number>(present(it.noise).limit);
  read<boolean>(present(it.noise).pass);
  read<object | undefined>(it.saturation);
  read<string[]>(present(it.saturation)[0].cores);
  read<number>(present(it.saturation)[0].frequency);
  read<number>(present(it.saturation)[0].peakFlux);
  read<number>(present(it.saturation)[0].error);
  read<number>(present(it.saturation)[0].limit);
  read<boolean>(present(it.saturation)[0].pass);
}

export function readWarming(it: tlt.Warming) {
  read<number>(it.frequency);
  read<number[]>(it.times);
  read<string>(it.parts[0].name);
  read<number[]>(it.parts[0].temperatureRise);
}

export function readWindingInfo(it: tlt.WindingInfo) {
  read<string>(it.core);
  read<number>(it.turns);
  read<string>(it.name);
  read<number>(it.length);
  read<number>(it.lac);
  read<number | undefined>(it.cp);
  read<number | undefined>(it.selfResonance);
  read<number | null>(it.voltSeconds);
}

export function readWorstCase(it: tlt.WorstCase) {
  read<number | null>(it.safePower);
  read<string>(it.why);
}

export const writtenBuildOptions: tlt.BuildOptions[] = [
  { model: some<tlt.ModelName>(), accuracy: some<number>(), name: some<string>() },
  {},
  { plain: some<boolean>(), saturation: some<boolean>() },
];

export const writtenBuildManyOptions: tlt.BuildManyOptions[] = [
  {
    onProgress: (done, total) => {
      read<number>(done);
      read<number>(total);
    },
    model: some<tlt.ModelName>(),
    accuracy: some<number>(),
  },
  {},
  { plain: some<boolean>(), saturation: some<boolean>() },
];

export const writtenNetwork: tlt.Network[] = [
  {
    ports: some<string[]>(),
    references: some<number[]>(),
    frequencies: some<number[]>(),
    s: some<Float64Array>(),
    unmeasured: [[some<number>(), some<number>()]],
  },
  { ports: some<string[]>(), references: some<number[]>(), frequencies: some<number[]>(), s: some<Float64Array>() },
];

export const writtenCompareOptions: tlt.CompareOptions[] = [
  {
    band: some<tlt.Band>(),
    only: some<string[]>(),
    onProgress: (done, total) => {
      read<number>(done);
      read<number>(total);
    },
    pins: some<string[]>(),
    ground: some<string[]>(),
    ports: some<string[]>(),
    loads: { name1: some<tlt.Load>() },
  },
  {},
  { fixture: some<tlt.MeasuringFixture>() },
];

export const writtenCompileOptions: tlt.CompileOptions[] = [
  { host: some<tlt.Host>(), top: some<string>(), set: some<tlt.Settings>(), band: some<tlt.Band>() },
  {},
];

export const writtenSpecification: tlt.Specification[] = [
  {
    from: some<number>(),
    to: some<number>(),
    band: some<tlt.Band>(),
    balanced: some<boolean>(),
    power: some<number>(),
    duty: some<number>(),
    vswr: some<number>(),
    loss: some<number>(),
    cmrr: some<number>(),
  },
  { from: some<number>(), to: some<number>(), band: some<tlt.Band>() },
];

export const writtenPlotOptions: tlt.PlotOptions[] = [
  {
    points: some<number>(),
    simulated: {
      ports: some<string[]>(),
      references: some<number[]>(),
      frequencies: some<number[]>(),
      s: some<Float64Array>(),
      unmeasured: [[some<number>(), some<number>()]],
      metrics: () => {
        return some<tlt.MetricSeries[]>();
      },
    },
    measurement: {
      network: some<tlt.Network>(),
      simulated: some<tlt.Network>(),
      band: some<tlt.Band>(),
      only: some<string[]>(),
      onProgress: (done, total) => {
        read<number>(done);
        read<number>(total);
      },
      pins: some<string[]>(),
      ground: some<string[]>(),
      ports: some<string[]>(),
      loads: { name1: some<tlt.Load>() },
    },
    through: some<number[]>(),
    loads: { name1: some<tlt.Load>() },
  },
  {
    simulated: {
      ports: some<string[]>(),
      references: some<number[]>(),
      frequencies: some<number[]>(),
      s: some<Float64Array>(),
    },
    measurement: { network: some<tlt.Network>() },
  },
  {},
  {
    measurement: {
      network: some<tlt.Network>(),
      simulated: some<tlt.Network>(),
      band: some<tlt.Band>(),
      only: some<string[]>(),
      onProgress: (done, total) => {
        read<number>(done);
        read<number>(total);
      },
      fixture: some<tlt.MeasuringFixture>(),
      pins: some<string[]>(),
      ground: some<string[]>(),
      ports: some<string[]>(),
      loads: some<Record<string, tlt.Load>>(),
    },
  },
];

export const writtenFitOptions: tlt.FitOptions[] = [
  {
    vary: some<string[]>(),
    bounds: { name1: { low: some<string | number>(), high: some<string | number>() }, name2: {} },
    weight: some<'equal' | 'relative'>(),
    band: some<tlt.Band>(),
    only: some<string[]>(),
    onProgress: (done, total) => {
      read<number>(done);
      read<number>(total);
    },
    pins: some<string[]>(),
    ground: some<string[]>(),
    ports: some<string[]>(),
    loads: { name1: some<tlt.Load>() },
    restarts: some<number>(),
    seed: some<number>(),
  },
  { vary: some<string[]>() },
  { vary: some<string[]>(), fixture: some<tlt.MeasuringFixture>() },
];

export const writtenFittedSourceOptions: tlt.FittedSourceOptions[] = [
  {
    original: some<string | Uint8Array>(),
    relocate: (path) => {
      read<string>(path);
      return some<string>();
    },
  },
  {},
];

export const writtenPowerOptions: tlt.PowerOptions[] = [
  {
    loads: { name1: some<tlt.Load>() },
    frequencies: some<number[]>(),
    points: some<number>(),
    ambient: some<number>(),
    rise: some<number>(),
    cableTemperature: some<number>(),
    power: some<number>(),
    duty: some<number>(),
    port: some<string>(),
    tuned: some<boolean>(),
    onProgress: (done, total) => {
      read<number>(done);
      read<number>(total);
    },
  },
  { power: some<number>() },
];

export const writtenReportOptions: tlt.ReportOptions[] = [
  {
    verification: {
      pass: some<boolean>(),
      maxError: some<number>(),
      accuracy: some<number>(),
      complaints: some<string[]>(),
      simulated: some<tlt.Network>(),
      built: some<tlt.Subcircuit>(),
    },
    subcircuit: some<tlt.Subcircuit>(),
    measurement: {
      network: some<tlt.Network>(),
      simulated: some<tlt.Network>(),
      band: some<tlt.Band>(),
      only: some<string[]>(),
      onProgress: (done, total) => {
        read<number>(done);
        read<number>(total);
      },
      pins: some<string[]>(),
      ground: some<string[]>(),
      ports: some<string[]>(),
      loads: { name1: some<tlt.Load>() },
      name: some<string>(),
    },
    power: {
      ambient: some<number>(),
      rise: some<number>(),
      cableTemperature: some<number>(),
      power: some<number>(),
      duty: some<number>(),
      port: some<string>(),
      tuned: some<boolean>(),
      onProgress: (done, total) => {
        read<number>(done);
        read<number>(total);
      },
    },
    loads: { name1: some<tlt.Load>() },
    points: some<number>(),
    simulated: {
      ports: some<string[]>(),
      references: some<number[]>(),
      frequencies: some<number[]>(),
      s: some<Float64Array>(),
      unmeasured: [[some<number>(), some<number>()]],
      metrics: () => {
        return some<tlt.MetricSeries[]>();
      },
    },
  },
  {
    verification: {
      pass: some<boolean>(),
      maxError: some<number>(),
      accuracy: some<number>(),
      complaints: some<string[]>(),
      simulated: some<tlt.Network>(),
    },
    measurement: { network: some<tlt.Network>() },
    power: { power: some<number>() },
    simulated: {
      ports: some<string[]>(),
      references: some<number[]>(),
      frequencies: some<number[]>(),
      s: some<Float64Array>(),
    },
  },
  {},
  {
    measurement: {
      network: some<tlt.Network>(),
      simulated: some<tlt.Network>(),
      band: some<tlt.Band>(),
      only: some<string[]>(),
      onProgress: (done, total) => {
        read<number>(done);
        read<number>(total);
      },
      fixture: some<tlt.MeasuringFixture>(),
      pins: some<string[]>(),
      ground: some<string[]>(),
      ports: some<string[]>(),
      loads: some<Record<string, tlt.Load>>(),
      name: some<string>(),
    },
    power: {
      mode: some<tlt.Mode>(),
      duration: some<number>(),
      enclosure: some<tlt.Enclosure>(),
      tuned: some<boolean>(),
      ambient: some<number>(),
      rise: some<number>(),
      cableTemperature: some<number>(),
      onProgress: (done, total) => {
        read<number>(done);
        read<number>(total);
      },
      power: some<number>(),
      port: some<string>(),
      drives: some<tlt.Drive[]>(),
      duty: some<number>(),
      dc: some<Record<string, number>>(),
    },
    driven: {
      mode: some<tlt.Mode>(),
      duration: some<number>(),
      enclosure: some<tlt.Enclosure>(),
      tuned: some<boolean>(),
      ambient: some<number>(),
      rise: some<number>(),
      cableTemperature: some<number>(),
      onProgress: (done, total) => {
        read<number>(done);
        read<number>(total);
      },
      power: some<number>(),
      port: some<string>(),
      drives: some<tlt.Drive[]>(),
      duty: some<number>(),
      dc: some<Record<string, number>>(),
    },
    step: some<tlt.Stepping>(),
  },
];

export const writtenModelName: tlt.ModelName[] = [some<'wideband' | 'tline' | 'lowfreq'>()];

export const writtenSweepOptions: tlt.SweepOptions[] = [
  {
    loads: { name1: some<tlt.Load>() },
    onProgress: (done, total) => {
      read<number>(done);
      read<number>(total);
    },
    pins: some<string[]>(),
    ground: some<string[]>(),
    frequencies: some<number[]>(),
    points: some<number>(),
  },
  {},
  { dc: some<Record<string, number>>() },
];

export const writtenSymbolFormat: tlt.SymbolFormat[] = [some<'ltspice' | 'kicad'>()];

export const writtenSymbolOptions: tlt.SymbolOptions[] = [{ name: some<string>(), library: some<string>() }, {}];

export const writtenDiagnostic: tlt.Diagnostic[] = [
  {
    code: some<Code>(),
    severity: some<'error' | 'warning' | 'note'>(),
    message: some<string>(),
    fix: some<string>(),
    file: some<string>(),
    line: some<number>(),
    column: some<number>(),
    length: some<number>(),
    excerpt: some<string>(),
  },
  { code: some<Code>(), severity: some<'error' | 'warning' | 'note'>(), message: some<string>() },
];

export const writtenToleranceOptions: tlt.ToleranceOptions[] = [
  {
    permeability: some<number>(),
    z0: some<number>(),
    length: some<number>(),
    vary: { name1: some<number>(), name2: { amount: some<number>() } },
    distribution: some<'uniform' | 'normal'>(),
    together: some<boolean>(),
    runs: some<number>(),
    seed: some<number>(),
    onProgress: (done, total) => {
      read<number>(done);
      read<number>(total);
    },
  },
  {},
  {
    spacing: some<number>(),
    gap: some<number>(),
    loads: some<Record<string, tlt.Load>>(),
    pool: some<tlt.ThreadPool>(),
  },
];

export const writtenVerifyOptions: tlt.VerifyOptions[] = [
  {
    tran: some<boolean>(),
    subcircuit: { text: some<string | Uint8Array>(), file: some<string>() },
    model: some<tlt.ModelName>(),
    accuracy: some<number>(),
    name: some<string>(),
    ngspice: some<string>(),
    timeout: some<number>(),
    signal: some<AbortSignal>(),
  },
  { subcircuit: { text: some<string | Uint8Array>() } },
  {},
  { plain: some<boolean>(), saturation: some<boolean>() },
];

export const writtenLoad: tlt.Load[] = [
  some<number>(),
  { re: some<number>(), im: some<number>() },
  some<tlt.Network>(),
];

export const writtenSource: tlt.Source[] = [
  { file: some<string>() },
  { text: some<string | Uint8Array>(), file: some<string>() },
  { text: some<string | Uint8Array>() },
  { library: some<string>() },
];

export const writtenSettings: tlt.Settings[] = [{ name1: some<string | number>() }];

export const writtenBand: tlt.Band[] = [{ low: some<number>(), high: some<number>() }];

export const writtenHost: tlt.Host[] = [
  {
    resolve: (path, from) => {
      read<string>(path);
      read<string>(from);
      return some<string>();
    },
    read: (file, limit) => {
      read<string>(file);
      read<number>(limit);
      return some<string | Uint8Array>() ?? undefined;
    },
  },
];

export const writtenMetricSeries: tlt.MetricSeries[] = [
  { name: some<string>(), unit: some<'' | '%' | 'dB' | 'deg' | 'ohm'>(), values: some<number[]>() },
];

export const writtenCheckOptions: tlt.CheckOptions[] = [
  { loads: some<Record<string, tlt.Load>>(), dc: some<Record<string, number>>() },
  {},
];

export const writtenDesignRequest: tlt.DesignRequest[] = [
  {
    mode: some<tlt.Mode>(),
    duration: some<number>(),
    enclosure: some<tlt.Enclosure>(),
    tuned: some<boolean>(),
    ambient: some<number>(),
    rise: some<number>(),
    cableTemperature: some<number>(),
    power: some<number>(),
    duty: some<number>(),
    band: some<tlt.Band>(),
    balanced: some<boolean>(),
    vswr: some<number>(),
    loss: some<number>(),
    cmrr: some<number>(),
    balancedInput: some<boolean>(),
    choke: some<number>(),
    isolated: some<boolean>(),
    have: some<string[]>(),
    maxSize: some<number>(),
    load: some<tlt.Load>(),
    from: some<number>(),
    to: some<number>(),
  },
  { band: some<tlt.Band>() },
];

export const writtenOptimizeOptions: tlt.OptimizeOptions[] = [
  {
    vary: some<string[]>(),
    bounds: { name1: { low: some<string | number>(), high: some<string | number>() }, name2: {} },
    loads: some<Record<string, tlt.Load>>(),
    pool: some<tlt.ThreadPool>(),
    onProgress: (done, total) => {
      read<number>(done);
      read<number>(total);
    },
  },
  { vary: some<string[]>() },
];

export const writtenPowerRequest: tlt.PowerRequest[] = [
  {
    loads: some<Record<string, tlt.Load>>(),
    frequencies: some<number[]>(),
    points: some<number>(),
    mode: some<tlt.Mode>(),
    duration: some<number>(),
    enclosure: some<tlt.Enclosure>(),
    tuned: some<boolean>(),
    ambient: some<number>(),
    rise: some<number>(),
    cableTemperature: some<number>(),
    onProgress: (done, total) => {
      read<number>(done);
      read<number>(total);
    },
    power: some<number>(),
    port: some<string>(),
    drives: some<tlt.Drive[]>(),
    duty: some<number>(),
    dc: some<Record<string, number>>(),
  },
  {},
];

export const writtenSchematicProgram: tlt.SchematicProgram[] = [some<'kicad' | 'ltspice' | 'qucs' | 'xschem'>()];

export const writtenSchematicLibraryOptions: tlt.SchematicLibraryOptions[] = [
  {
    library: some<string>(),
    onProgress: (done, total) => {
      read<number>(done);
      read<number>(total);
    },
    model: some<tlt.ModelName>(),
    accuracy: some<number>(),
    plain: some<boolean>(),
    saturation: some<boolean>(),
  },
  {},
];

export const writtenStepping: tlt.Stepping[] = [{ parameter: some<string>(), values: some<(string | number)[]>() }];

export const writtenThreadPoolOptions: tlt.ThreadPoolOptions[] = [{ threads: some<number>() }, {}];

export const writtenNecOptions: tlt.NecOptions[] = [{ segments: some<[tlt.NecSegment, tlt.NecSegment]>() }, {}];

export const writtenMeasuringFixture: tlt.MeasuringFixture[] = [some<'series' | 'shunt' | 'back-to-back'>()];

export const writtenMode: tlt.Mode[] = [some<'ssb' | 'cw' | 'ft8' | 'rtty' | 'fm'>()];

export const writtenEnclosure: tlt.Enclosure[] = [some<'open' | 'box'>()];

export const writtenDrive: tlt.Drive[] = [
  { port: some<string>(), power: some<number>(), phase: some<number>() },
  { port: some<string>(), power: some<number>() },
];

export const writtenNecSegment: tlt.NecSegment[] = [some<[number, number]>()];

export const browserEntry: Pick<
  typeof tlt,
  | 'build'
  | 'buildMany'
  | 'check'
  | 'compare'
  | 'compile'
  | 'deck'
  | 'design'
  | 'designPlots'
  | 'fitDesign'
  | 'fittedSource'
  | 'info'
  | 'listLibrary'
  | 'memoryHost'
  | 'power'
  | 'readPermeabilityTable'
  | 'readTouchstone'
  | 'report'
  | 'sAt'
  | 'showLibrary'
  | 'sweep'
  | 'symbol'
  | 'TltError'
  | 'tolerance'
  | 'wiringDiagram'
  | 'writeTouchstone'
  | 'expectedReadings'
  | 'format'
  | 'instructions'
  | 'optimize'
  | 'readNetwork'
  | 'schematicLibrary'
  | 'stepped'
  | 'windingPictures'
  | 'writeNec'
> = browser;

export function readBrowserTypes() {
  read<tlt.Band>(some<browser.Band>());
  read<tlt.BandEdges>(some<browser.BandEdges>());
  read<tlt.BuildManyOptions>(some<browser.BuildManyOptions>());
  read<tlt.BuildOptions>(some<browser.BuildOptions>());
  read<tlt.CheckedRequirement>(some<browser.CheckedRequirement>());
  read<tlt.CheckResult>(some<browser.CheckResult>());
  read<tlt.CompareOptions>(some<browser.CompareOptions>());
  read<tlt.Comparison>(some<browser.Comparison>());
  read<tlt.CompileOptions>(some<browser.CompileOptions>());
  read<tlt.CoreInfo>(some<browser.CoreInfo>());
  read<tlt.DesignInfo>(some<browser.DesignInfo>());
  read<tlt.DesignResult>(some<browser.DesignResult>());
  read<tlt.Diagnostic>(some<browser.Diagnostic>());
  read<tlt.Factor>(some<browser.Factor>());
  read<tlt.Fit>(some<browser.Fit>());
  read<tlt.FitOptions>(some<browser.FitOptions>());
  read<tlt.FittedParameter>(some<browser.FittedParameter>());
  read<tlt.FittedSourceOptions>(some<browser.FittedSourceOptions>());
  read<tlt.Host>(some<browser.Host>());
  read<tlt.Influence>(some<browser.Influence>());
  read<tlt.LibraryItem>(some<browser.LibraryItem>());
  read<tlt.LibraryKind>(some<browser.LibraryKind>());
  read<tlt.LibrarySource>(some<browser.LibrarySource>());
  read<tlt.LineInfo>(some<browser.LineInfo>());
  read<tlt.Load>(some<browser.Load>());
  read<tlt.MetricSeries>(some<browser.MetricSeries>());
  read<tlt.MetricSpread>(some<browser.MetricSpread>());
  read<tlt.ModelName>(some<browser.ModelName>());
  read<tlt.Network>(some<browser.Network>());
  read<tlt.ParameterValue>(some<browser.ParameterValue>());
  read<tlt.PartPower>(some<browser.PartPower>());
  read<tlt.Plot>(some<browser.Plot>());
  read<tlt.PlotOptions>(some<browser.PlotOptions>());
  read<tlt.PowerLimit>(some<browser.PowerLimit>());
  read<tlt.PowerOptions>(some<browser.PowerOptions>());
  read<tlt.PowerResult>(some<browser.PowerResult>());
  read<tlt.Proposal>(some<browser.Proposal>());
  read<tlt.ProposalFigures>(some<browser.ProposalFigures>());
  read<tlt.Report>(some<browser.Report>());
  read<tlt.ReportOptions>(some<browser.ReportOptions>());
  read<tlt.RequirementSpread>(some<browser.RequirementSpread>());
  read<tlt.Settings>(some<browser.Settings>());
  read<tlt.Source>(some<browser.Source>());
  read<tlt.Specification>(some<browser.Specification>());
  read<tlt.Subcircuit>(some<browser.Subcircuit>());
  read<tlt.SubcircuitFile>(some<browser.SubcircuitFile>());
  read<tlt.Sweep>(some<browser.Sweep>());
  read<tlt.SweepOptions>(some<browser.SweepOptions>());
  read<tlt.SymbolFormat>(some<browser.SymbolFormat>());
  read<tlt.SymbolOptions>(some<browser.SymbolOptions>());
  read<tlt.TltError>(some<browser.TltError>());
  read<tlt.ToleranceOptions>(some<browser.ToleranceOptions>());
  read<tlt.ToleranceResult>(some<browser.ToleranceResult>());
  read<tlt.Transformer>(some<browser.Transformer>());
  read<tlt.UncheckedLimit>(some<browser.UncheckedLimit>());
  read<tlt.BiasOptions>(some<browser.BiasOptions>());
  read<tlt.BundleInfo>(some<browser.BundleInfo>());
  read<tlt.CheckOptions>(some<browser.CheckOptions>());
  read<tlt.CoreBias>(some<browser.CoreBias>());
  read<tlt.CorePower>(some<browser.CorePower>());
  read<tlt.CouplingInfo>(some<browser.CouplingInfo>());
  read<tlt.Cut>(some<browser.Cut>());
  read<tlt.DesignRequest>(some<browser.DesignRequest>());
  read<tlt.Drive>(some<browser.Drive>());
  read<tlt.Enclosure>(some<browser.Enclosure>());
  read<tlt.Instructions>(some<browser.Instructions>());
  read<tlt.LaidInfo>(some<browser.LaidInfo>());
  read<tlt.LinePower>(some<browser.LinePower>());
  read<tlt.Margins>(some<browser.Margins>());
  read<tlt.MeasuringFixture>(some<browser.MeasuringFixture>());
  read<tlt.Mode>(some<browser.Mode>());
  read<tlt.NecOptions>(some<browser.NecOptions>());
  read<tlt.NecSegment>(some<browser.NecSegment>());
  read<tlt.OptimizedParameter>(some<browser.OptimizedParameter>());
  read<tlt.OptimizeOptions>(some<browser.OptimizeOptions>());
  read<tlt.Optimum>(some<browser.Optimum>());
  read<tlt.PathPower>(some<browser.PathPower>());
  read<tlt.PowerRequest>(some<browser.PowerRequest>());
  read<tlt.Readings>(some<browser.Readings>());
  read<tlt.SchematicLibrary>(some<browser.SchematicLibrary>());
  read<tlt.SchematicLibraryOptions>(some<browser.SchematicLibraryOptions>());
  read<tlt.SchematicProgram>(some<browser.SchematicProgram>());
  read<tlt.Step>(some<browser.Step>());
  read<tlt.Stepped>(some<browser.Stepped>());
  read<tlt.Stepping>(some<browser.Stepping>());
  read<tlt.StraysInfo>(some<browser.StraysInfo>());
  read<tlt.Warming>(some<browser.Warming>());
  read<tlt.WindingInfo>(some<browser.WindingInfo>());
  read<tlt.WorstCase>(some<browser.WorstCase>());
}

const CODES = [
  'accuracy-not-met',
  'active-material',
  'ambiguous-data-file',
  'ambiguous-unit',
  'argument-count',
  'assumed-band',
  'assumed-q-frequency',
  'assumed-size',
  'assumed-turns',
  'backward-band',
  'bad-library-path',
  'bad-load',
  'bad-option',
  'bad-specification',
  'bad-subcircuit-name',
  'band-narrowed',
  'best-at-bound',
  'beyond-material-data',
  'cannot-listen',
  'changed-in-other-tab',
  'changed-on-disk',
  'conductor-count',
  'conflicting-options',
  'core-bias',
  'core-not-rated',
  'csv-cell-not-plain',
  'csv-column-twice',
  'csv-columns-assumed',
  'csv-columns-disagree',
  'csv-degrees-assumed',
  'csv-entries-left-out',
  'csv-impedances-incomplete',
  'csv-no-phase',
  'csv-phase-ambiguous',
  'csv-reactance-unsigned',
  'csv-reference-assumed',
  'csv-unrecognised',
  'csv-value-invalid',
  'curie-unknown',
  'data-not-passive',
  'decimal-comma',
  'decimal-mark-ambiguous',
  'decimal-mark-assumed',
  'decimal-marks-mixed',
  'design-not-served',
  'direct-current-trapped',
  'draw-changes-parts',
  'draw-refused',
  'duplicate-argument',
  'duplicate-name',
  'export-would-replace',
  'exported-design',
  'fighting-windings',
  'figure-is-input',
  'file-empty',
  'file-not-text',
  'files-not-stored',
  'fit-at-bound',
  'fit-confounded',
  'fit-found-once',
  'fit-misses-entry',
  'fit-reweighted',
  'fit-thinned',
  'fit-unseen',
  'fit-unsettled',
  'fitted-design-differs',
  'fixture-ends',
  'fixture-needs-s21',
  'fixture-not-a-choke',
  'fixture-ports',
  'format-needs-syntax',
  'format-unsafe',
  'formula-undefined',
  'formula-unit',
  'frequencies-unordered',
  'frequency-conflict',
  'frequency-invalid',
  'frequency-repeated',
  'ground-pin',
  'grounded-balanced-port',
  'heat-of-assumed-size',
  'high-flux',
  'high-flux-at-limit',
  'hyphenated-name',
  'ignored-argument',
  'import-cycle',
  'impossible-value',
  'internal-error',
  'laid-backwards',
  'layout-out-of-range',
  'lesser-balance',
  'lesser-match',
  'limit-exceeded',
  'line-impedance',
  'line-too-long',
  'line-too-short',
  'little-passes',
  'load-unmatched',
  'long-line',
  'loose-node',
  'low-frequency-limit',
  'material-fit',
  'measured-list-count',
  'measured-port-count',
  'metric-misplaced',
  'mismatched-drive',
  'misplaced',
  'missing-argument',
  'missing-file',
  'missing-unit',
  'mixed-units',
  'model-error',
  'much-ferrite',
  'near-curie',
  'nec-ports',
  'nec-segments-assumed',
  'network-incomplete',
  'network-not-convertible',
  'ngspice-failed',
  'ngspice-missing',
  'ngspice-no-data',
  'ngspice-timeout',
  'no-core-section',
  'no-design',
  'no-finite-value',
  'no-measured-points',
  'no-metric',
  'no-ports',
  'no-subcircuit',
  'no-such-design',
  'no-transformer',
  'no-usable-values',
  'no-whole-value',
  'node-spelling',
  'not-a-data-file',
  'not-a-design',
  'not-a-number',
  'not-a-winding',
  'not-balanced',
  'not-in-library',
  'not-measured',
  'nothing-fits',
  'nothing-listed',
  'nothing-required',
  'nothing-to-build',
  'nothing-to-buy',
  'nothing-to-optimize',
  'nothing-to-vary',
  'nothing-varied',
  'one-symbol-only',
  'output-is-input',
  'output-of-another-kind',
  'over-safe-power',
  'parts-to-buy',
  'permeability-not-inductive',
  'pin-count',
  'plain-line',
  'points-beyond-band',
  'points-left-out',
  'poor-fit',
  'poor-match',
  'poor-material-fit',
  'port-taken',
  'power-missed',
  'power-not-given',
  'ratio-out-of-reach',
  'reactive-choke',
  'reflection-with-through',
  'rename-clash',
  'rename-invalid',
  'rename-library',
  'rename-nothing',
  'renormalised',
  'report-not-verified',
  'requirement-missed',
  'reserved-subcircuit-name',
  'saturated-by-bias',
  'saturation-without-bsat',
  'saturation-without-shape',
  'second-layer',
  'setting-partly-used',
  'setting-unused',
  'shorted-line',
  'shorted-part',
  'shorted-port',
  'source-without-resistance',
  'specification-missed',
  'stacked-cores',
  'steep-ratio',
  'step-in-one-network',
  'step-refused',
  'stored-work-skipped',
  'stray-character',
  'strays-not-predicted',
  'subcircuit-clash',
  'syntax',
  'table-column-missing',
  'table-column-twice',
  'table-columns-assumed',
  'table-dc-skipped',
  'table-interrupted',
  'table-loss-negative',
  'table-loss-sign',
  'table-open-quote',
  'table-row-too-long',
  'table-rows-skipped',
  'table-too-short',
  'table-unit-assumed',
  'table-unit-missing',
  'table-unrecognised',
  'thin-margin',
  'tolerance-of-no-number',
  'tolerance-of-zero',
  'too-little-data',
  'too-long-for-wideband',
  'touchstone-frequency-count',
  'touchstone-hybrid-ports',
  'touchstone-keyword-invalid',
  'touchstone-keyword-unknown',
  'touchstone-last-number-short',
  'touchstone-line-misplaced',
  'touchstone-may-be-mixed',
  'touchstone-mixed-mode',
  'touchstone-noise-invalid',
  'touchstone-not-renormalised',
  'touchstone-option-invalid',
  'touchstone-options-changed',
  'touchstone-options-ignored',
  'touchstone-options-missing',
  'touchstone-order-assumed',
  'touchstone-point-size',
  'touchstone-ports-unknown',
  'touchstone-reference-count',
  'touchstone-reference-invalid',
  'touchstone-renormalised',
  'touchstone-truncated',
  'touchstone-value-invalid',
  'touchstone-version-missing',
  'transformer-left-out',
  'turns-cannot-lie',
  'turns-do-not-fit',
  'twist-angle',
  'two-materials',
  'unclear-part',
  'unclosed',
  'unequal-delays',
  'unknown-argument',
  'unknown-design',
  'unknown-element',
  'unknown-function',
  'unknown-mix',
  'unknown-name',
  'unknown-part',
  'unknown-statement',
  'unknown-unit',
  'unnamed-argument',
  'unopened-block',
  'unreached-part',
  'unreadable-file',
  'unsafe-subcircuit',
  'unsolvable',
  'untunable',
  'unusable-measurement',
  'unused-argument',
  'unused-core',
  'unwritable-file',
  'usage',
  'use-cycle',
  'value-cycle',
  'values-skipped',
  'vary-bounds',
  'vary-in-steps',
  'vary-not-a-number',
  'vary-unknown',
  'winding-skin-effect',
  'windings-side-by-side',
  'wire-order',
  'wires-overlap',
  'work-not-stored',
  'work-timed-out',
  'worker-failed',
  'write-clashes',
  'wrong-fixture',
  'wrong-type',
  'wrong-unit',
  'yield-too-low',
] as const satisfies tlt.Diagnostic['code'][];
type Code = (typeof CODES)[number];
