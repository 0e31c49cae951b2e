import { type Diagnostic, diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import { groupsOf } from '../../base/numeric/groups.js';
import type { Cable, Medium } from '../physics/cable.js';
import { COPPER_CONDUCTIVITY } from '../physics/constants.js';
import { isMagneticAt, materialIn, ROOM_TEMPERATURE, resistivityRatio } from '../physics/temperature.js';
import type { Wire } from '../physics/wire.js';
import type { Core, Design, Line, Path, Winding } from './design.js';
import { materialName } from './material-data.js';

/** In K, for each part. */
export interface PartTemperatures {
  core(core: Core): number;
  path(path: Path): number;
}

const resistingMore = <Own extends Medium>(medium: Own, ratio: number): Own => ({
  ...medium,
  resistance: medium.resistance * ratio,
  shieldResistance: medium.shieldResistance * ratio,
  steelResistance: medium.steelResistance * ratio,
  skinFactor: medium.skinFactor * Math.sqrt(ratio),
});

const warmWire = (wire: Wire, ratio: number): Wire => ({
  ...wire,
  conductivity: (wire.conductivity ?? COPPER_CONDUCTIVITY) / ratio,
});

function warmCable({ bundle, artwork, modes, ...cable }: Cable, ratio: number): Cable {
  return {
    ...resistingMore(cable, ratio),
    modes: modes?.map(({ taps, medium }) => ({ taps, medium: resistingMore(medium, ratio) })),
    artwork: artwork && { ...artwork, board: { ...artwork.board, conductivity: artwork.board.conductivity / ratio } },
    bundle: bundle && { ...bundle, wire: warmWire(bundle.wire, ratio), wireResistance: bundle.wireResistance * ratio },
  };
}

/** The design with each part at a temperature at which its cores are magnetic. Only the solver can take it unfitted. */
export function warmed(design: Design, temperatures: PartTemperatures, isFitted: boolean): Design {
  const ratioOf = (path: Path, wire?: Pick<Wire, 'conductivity'>): number =>
    resistivityRatio(temperatures.path(path), wire?.conductivity) /
    resistivityRatio(design.temperature ?? ROOM_TEMPERATURE, wire?.conductivity);
  const lines = design.lines.map((line): Line => {
    const ratio = ratioOf(line, line.cable.bundle?.wire ?? line.cable.artwork?.board);
    return { ...line, rcm: line.rcm * ratio, cable: warmCable(line.cable, ratio) };
  });
  const windings = design.windings.map((winding): Winding => {
    const ratio = ratioOf(winding, winding.wire);
    return { ...winding, rcm: winding.rcm * ratio, wire: winding.wire && warmWire(winding.wire, ratio) };
  });
  const cores = design.cores.map((core) => ({
    ...core,
    material: materialIn(core.material, core.shape, temperatures.core(core), isFitted),
  }));
  return { ...design, cores, lines, windings };
}

/** The design with all of it at one temperature in K. Fails where a core is past its Curie point. */
export function atTemperature(design: Design, temperature: number): Design {
  const lost = design.cores.find(({ material }) => !isMagneticAt(material, temperature));
  if (lost) fail('past-curie', { core: lost.name, temperature, curie: lost.material.curieTemperature }, lost.at);
  return { ...warmed(design, { core: () => temperature, path: () => temperature }, true), temperature };
}

/** For each material whose permeability is not known at the temperature in K that its core has. */
export function temperatureWarnings({ cores }: Design, temperatureOf: (core: Core) => number): Diagnostic[] {
  return groupsOf(cores, materialName).flatMap(([material, same]) => {
    const [
      {
        at,
        material: { warming },
      },
    ] = same;
    const temperatures = same.map(temperatureOf).filter((temperature) => temperature !== ROOM_TEMPERATURE);
    if (!temperatures.length || typeof warming === 'number') return [];
    if (!warming) return [diagnostic('no-temperature-data', { material }, at)];
    const [[low], [high]] = [warming[0], warming[warming.length - 1]];
    const isBeyond = temperatures.some((temperature) => temperature < low || temperature > high);
    return isBeyond ? [diagnostic('beyond-temperature-data', { material, low, high }, at)] : [];
  });
}
