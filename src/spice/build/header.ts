import { materialFit } from '../../analysis/checks/core-warnings.js';
import { celsius } from '../../base/diagnostics/engineering.js';
import { VERSION } from '../../generated/version.js';
import type { Design } from '../../model/circuit/design.js';
import { materialName } from '../../model/circuit/material-data.js';

function pinLegend({ pins, ports }: Design, nodes: string[]): object[] {
  return pins.map((pin, index) => ({
    pin,
    renamed: nodes[index] !== pin && nodes[index],
    position: index + 1,
    uses: ports
      .filter(({ plus, minus }) => plus === pin || minus === pin)
      .map(({ name, plus, z, mode }) => ({ port: name, side: plus === pin ? 'plus' : 'minus', z, mode })),
  }));
}

function fittedMaterials({ cores, band }: Design): object[] {
  const byFunction = new Map(cores.map((core) => [(core.material.listed ?? core.material).permeability, core]));
  return [...byFunction.values()].flatMap((core) => {
    const fit = materialFit(core.material, band);
    return fit ? [{ name: materialName(core), ...fit }] : [];
  });
}

/** What a subcircuit's comments say of its design. `nodes` are the netlist's names for the pins. */
export const headerOf = (design: Design, nodes: string[]): object => ({
  version: VERSION,
  band: design.band,
  temperature: design.temperature !== undefined && celsius(design.temperature, 6),
  materials: fittedMaterials(design),
  legend: pinLegend(design, nodes),
});
