import { type Diagnostic, TltError } from '../../base/diagnostics/diagnostic.js';
import type { Design, PortMode } from '../../model/circuit/design.js';
import type { Band } from '../../model/physics/core.js';
import type { Used } from './expand.js';
import type { Choices, ParameterValue, Program } from './program.js';

/** Design warnings need the solver, which lies below the language, so they are handed in. */
type Warnings = (design: Design) => Diagnostic[];

/** A compiled design, which every other function takes. */
export class Transformer {
  readonly name: string;
  /** In the subcircuit's order. */
  readonly pins: string[];
  readonly ports: { name: string; plus: string; minus: string; z: number; mode: PortMode }[];
  readonly band: Band;
  readonly parameters: ParameterValue[];
  /** @internal */
  readonly design: Design;
  /** @internal */
  readonly program: Program;
  /** @internal */
  readonly choices: Choices;
  /** @internal */
  readonly used: Used[];
  private readonly compileDiagnostics: Diagnostic[];
  private allDiagnostics: Diagnostic[] | undefined;

  /** @internal */
  constructor(
    program: Program,
    choices: Choices,
    private readonly warningsOf: Warnings,
  ) {
    const { design, parameters, diagnostics, used } = program.expand(choices);
    this.program = program;
    this.choices = choices;
    this.design = design;
    this.used = used;
    this.name = design.name;
    this.pins = design.pins;
    this.ports = design.ports.map(({ name, plus, minus, z, mode }) => ({ name, plus, minus, z, mode }));
    this.band = design.band;
    this.parameters = parameters;
    this.compileDiagnostics = diagnostics;
  }

  /** Warnings and notes. They take some solving, which is done when they are first asked for. */
  get diagnostics(): Diagnostic[] {
    this.allDiagnostics ??= [
      ...this.compileDiagnostics,
      ...this.warningsOf(this.design).map((found) => this.program.withExcerpt(found)),
    ];
    return this.allDiagnostics;
  }

  /** The same design with other settings on top of these. Nothing is read or parsed again. */
  with({ set = {}, ...others }: Choices): Transformer {
    const changed = new Set(Object.keys(set).map((name) => name.toLowerCase()));
    const kept = Object.entries(this.choices.set ?? {}).filter(([name]) => !changed.has(name.toLowerCase()));
    return new Transformer(
      this.program,
      { ...this.choices, ...others, set: { ...Object.fromEntries(kept), ...set } },
      this.warningsOf,
    );
  }

  /** @internal Runs a later stage, and adds the source line to any fault that it finds in the design. */
  explained<T>(work: () => T): T {
    try {
      return work();
    } catch (thrown) {
      throw thrown instanceof TltError
        ? new TltError(thrown.diagnostics.map((found) => this.program.withExcerpt(found)))
        : thrown;
    }
  }
}
