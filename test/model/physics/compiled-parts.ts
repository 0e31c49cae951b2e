import { compile } from '../../../src/api.js';

const designWith = (statement) =>
  compile({
    text: `transformer Part {
    band 1 MHz to 30 MHz
    port p (a, b) z = 50 ohm
    ${statement}
  }`,
  }).design;

export const cableNamed = (name) => designWith(`line t (a, b) -> (c, c) cable = ${name}, length = 1 m`).lines[0].cable;

export const coreOf = (shape, material) =>
  designWith(`core k shape = ${shape}, material = ${material}\n winding w (a, b) core = k, turns = 1`).cores[0];
