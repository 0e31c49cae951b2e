// From a reading's watts to each part's temperature, at any multiple of its power and after any time.
import {
  coreNamesOf,
  type Design,
  isLine,
  isShielded,
  isWound,
  outlineOf,
  type Path,
  pathsOf,
} from '../../model/circuit/design.js';
import {
  boxCooler,
  boxRise,
  coreHeatCapacity,
  heatTransfer,
  steadyRise,
  wireSection,
} from '../../model/physics/cooling.js';
import { type LossLaw, lawAt, leastLossDensity, lossDensity } from '../../model/physics/core-loss.js';
import { type Cooler, type ThermalSection, ZERO_CELSIUS } from '../../model/physics/heating.js';
import type { Conductor } from '../solver/direct-current.js';
import { coreCoolers, coreSizes } from './core-cooling.js';
import { type Keying, stepResponse } from './keying.js';
import { lossTermsOf, type Reading } from './meter.js';
import type { Enclosure } from './options.js';
import type { Heat } from './path-meter.js';

export interface Surroundings {
  /** In K. */
  ambient: number;
  /** In K. A core's loss is the most that it would be in air up to this much warmer. */
  warmer?: number;
  keyings: Keying[];
  enclosure: Enclosure;
  /** In s, from cold. It is infinite for the steady state. */
  duration: number;
}

/** In K above the air outside: the surface of a line or winding, and its hottest conductor. */
export interface PathRise {
  surface: number;
  hottest: number;
}

/** In K and s. */
interface CoreRise {
  rise: number;
  timeConstant: number;
}

/** In W and K: the average heat inside a box, and the steady rise that it makes. */
interface Box {
  heat: number;
  rise: number;
}

/** A law's loss depends on the temperature that it causes, and so many iterations find both. */
const LAW_ROUNDS = 4;
/** Loose cable is taken to be coiled in a cube of this many times its own volume. */
const COILED = 4;
const NO_BOX: Box = { heat: 0, rise: 0 };

/** In W: the heat of direct current. */
export const directLoss = (conductors: Conductor[] = []): number =>
  conductors.reduce((sum, { current, resistance }) => sum + resistance * current ** 2, 0);

/** The laws of loss at high flux that hold for a core, at a reading's frequencies. */
export function lawsIn({ cores }: Design, reading: Reading, core: number): LossLaw[] {
  const { lossLaws } = cores[core].material;
  return lossLaws ? lossTermsOf(reading, core).flatMap(({ frequency }) => lawAt(lossLaws, frequency) ?? []) : [];
}

function directHeat(path: Path, conductors: Conductor[] = []): Heat {
  if (!path.length) return { all: 0, inner: 0 };
  const inside = isShielded(path) ? conductors.slice(0, -1) : conductors;
  const inner = Math.max(0, ...inside.map((conductor) => directLoss([conductor])));
  return { all: directLoss(conductors) / path.length, inner: inner / path.length };
}

function sectionOf(path: Path): ThermalSection | undefined {
  if (isLine(path)) return path.cable.kind.thermalSection(path.cable, isWound(path));
  return path.wire && wireSection(path.wire);
}

function contentsOf(design: Design): { width: number; depth: number }[] {
  const loose = design.lines.flatMap((line) => {
    const { width = 0, thickness = 0 } = outlineOf(line) ?? {};
    if (line.former) return [{ width: line.former + thickness, depth: Math.abs(line.turns) * width }];
    const side = Math.cbrt(COILED * width * thickness * line.length);
    return line.core ? [] : [{ width: side, depth: side }];
  });
  return [...coreSizes(design), ...loose];
}

/** As `Keying.reached`, for an average heat of which a part is that of direct current, which is never keyed. */
function reachedBy(heat: number, direct: number, keying: Keying, time: number, timeConstant: number): number {
  const keyed = keying.reached(time, timeConstant);
  return direct ? keyed + ((stepResponse(time, timeConstant) - keyed) * direct) / heat : keyed;
}

/**
 * Each part is a first-order thermal model, whose time constant is its heat capacity times its thermal resistance in K/W.
 * Every rise is the highest so far. `scale` multiplies a reading's power.
 * Paths are numbered as `pathsOf` lists them.
 */
export class Rises {
  private readonly cores: ({ cooler: Cooler; capacity: number } | undefined)[];
  private readonly paths: { section?: ThermalSection; cores: number[]; direct: Heat }[];
  private readonly box: Cooler | undefined;
  private readonly directWatts: number;

  constructor(
    private readonly design: Design,
    readonly surroundings: Surroundings,
    readonly direct: Map<object, Conductor[]>,
  ) {
    const paths = pathsOf(design);
    const coreIndex = new Map(design.cores.map(({ name }, index) => [name, index]));
    this.cores = coreCoolers(design).map((cooler, index) => {
      const { shape, stack } = design.cores[index];
      return cooler && shape && { cooler, capacity: coreHeatCapacity(shape, stack) };
    });
    this.paths = paths.map((path) => ({
      section: sectionOf(path),
      cores: coreNamesOf(path)
        .flatMap((name) => coreIndex.get(name) ?? [])
        .filter((core) => this.cores[core]),
      direct: directHeat(path, direct.get(path)),
    }));
    this.box = surroundings.enclosure === 'box' ? boxCooler(contentsOf(design)) : undefined;
    this.directWatts = paths.reduce((sum, path) => sum + directLoss(direct.get(path)), 0);
  }

  /** The same parts, cooled by air at another temperature in K. No core loses less for that. */
  cooledBy(ambient: number): Rises {
    const warmer = Math.max(0, this.surroundings.ambient - ambient);
    return new Rises(this.design, { ...this.surroundings, ambient, warmer }, this.direct);
  }

  /** In J/K, where the core's size is known. */
  heatCapacity(index: number): number | undefined {
    return this.cores[index]?.capacity;
  }

  /** In W at the crest: what μ″ gives or, where that is more, what the material's law gives at the core's temperature. */
  coreLoss(reading: Reading, index: number, scale: number, time = this.surroundings.duration): number {
    const { ambient, warmer = 0 } = this.surroundings;
    const laws = lawsIn(this.design, reading, index);
    if (!laws.length) return reading.cores[index].smallSignalLoss * scale;
    let [loss, rise] = [0, 0];
    for (let round = laws.some(({ form }) => form === 'steinmetz') ? LAW_ROUNDS : 1; round > 0; round--) {
      const celsius = ambient + rise - ZERO_CELSIUS;
      loss = this.lossBy(reading, index, scale, (law, f, flux) => lossDensity(law, f, flux, celsius, celsius + warmer));
      if (round > 1) rise = this.coreWarming(reading, index, loss, scale, time).rise;
    }
    return loss;
  }

  /** As `coreLoss`, at whichever temperature makes it least. */
  leastCoreLoss(reading: Reading, index: number, scale: number): number {
    return this.lossBy(reading, index, scale, leastLossDensity);
  }

  /** Both figures are zero for a core of unknown size. */
  core(reading: Reading, index: number, scale: number, time = this.surroundings.duration): CoreRise {
    return this.coreWarming(reading, index, this.coreLoss(reading, index, scale, time), scale, time);
  }

  /** A path warms on top of its core, or the hottest of them. */
  path(reading: Reading, index: number, scale: number, time = this.surroundings.duration): PathRise {
    const { section, cores, direct } = this.paths[index];
    const { ambient, keyings } = this.surroundings;
    const isOnCore = cores.length > 0;
    let beneath = 0;
    for (const core of cores) beneath = Math.max(beneath, this.core(reading, core, scale, time).rise);
    if (!section) return { surface: beneath, hottest: beneath };
    const { heat } = reading.paths[index];
    // The conductor runs ahead of the rest, so that at first it warms by its own heat capacity alone.
    const lag = 1 / Math.max(1e-12, 1 / section.conductorCapacity - 1 / section.capacity);
    const least = { surface: Number.POSITIVE_INFINITY, hottest: Number.POSITIVE_INFINITY };
    for (const keying of keyings) {
      const all = heat.all * scale * keying.duty + direct.all;
      const inner = heat.inner * scale * keying.duty + direct.inner;
      const own = steadyRise(section, all, ambient);
      const thermalResistance = 1 / (section.surface * heatTransfer(section, own, ambient)) + section.jacket;
      const timeConstant = section.capacity * thermalResistance;
      const share = reachedBy(all, direct.all, keying, time, timeConstant);
      const box = isOnCore ? NO_BOX : this.boxAt(reading, scale, keying);
      const surface = beneath + own * share + box.rise * this.throughBox(box, keying, time, timeConstant);
      const inside =
        section.insulation &&
        inner * section.insulation * reachedBy(inner, direct.inner, keying, time, section.insulation * lag);
      least.surface = Math.min(least.surface, surface);
      least.hottest = Math.min(least.hottest, surface + all * section.jacket * share + inside);
    }
    return least;
  }

  private lossBy(reading: Reading, index: number, scale: number, densityOf: typeof leastLossDensity): number {
    const { shape, stack, material } = this.design.cores[index];
    const volume = shape ? shape.area * shape.path * stack : 0;
    return lossTermsOf(reading, index).reduce((sum, { frequency, flux, smallSignalLoss, share }) => {
      const law = lawAt(material.lossLaws, frequency);
      const density = law && flux ? densityOf(law, frequency, flux * Math.sqrt(scale)) : 0;
      return sum + Math.max(smallSignalLoss * scale, share * density * volume);
    }, 0);
  }

  /** A resistor is left out of a box, since one that takes much power stands on a heat sink. */
  private boxAt(reading: Reading, scale: number, { duty }: Keying): Box {
    if (!this.box) return NO_BOX;
    const lumped = reading.lumped.filter((_, index) => this.design.lumped[index].kind !== 'resistor');
    const loss = [...reading.cores, ...reading.paths, ...lumped, ...reading.blocks].reduce(
      (sum, part) => sum + part.loss,
      0,
    );
    const heat = loss * scale * duty + this.directWatts;
    return { heat, rise: boxRise(this.box, heat, this.surroundings.ambient) };
  }

  /** The share of a box's rise that has reached a part. Heat must warm the box before that warms the part. */
  private throughBox({ heat }: Box, keying: Keying, time: number, timeConstant: number): number {
    return heat && reachedBy(heat, this.directWatts, keying, time, timeConstant) * stepResponse(time, timeConstant);
  }

  private coreWarming(reading: Reading, index: number, loss: number, scale: number, time: number): CoreRise {
    const core = this.cores[index];
    if (!core) return { rise: 0, timeConstant: 0 };
    const { ambient, keyings } = this.surroundings;
    const least = { rise: Number.POSITIVE_INFINITY, timeConstant: 0 };
    for (const keying of keyings) {
      const box = this.boxAt(reading, scale, keying);
      const heat = loss * keying.duty * (reading.cores[index].crowding ?? 1);
      const own = steadyRise(core.cooler, heat, ambient);
      const boxResistance = box.heat && box.rise / box.heat;
      const thermalResistance = 1 / (core.cooler.surface * heatTransfer(core.cooler, own, ambient)) + boxResistance;
      const timeConstant = core.capacity * thermalResistance;
      const fromOthers =
        Math.max(0, box.heat - heat) * boxResistance * this.throughBox(box, keying, time, timeConstant);
      least.rise = Math.min(least.rise, heat * thermalResistance * keying.reached(time, timeConstant) + fromOthers);
      least.timeConstant ||= timeConstant;
    }
    return least;
  }
}
