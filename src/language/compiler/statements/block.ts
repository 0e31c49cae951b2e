import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { DcPath, PlacedBlock } from '../../../model/circuit/block.js';
import type { Network } from '../../../model/circuit/network.js';
import { MOST_PORTS, mostPoles } from '../../../model/fitting/network-fit.js';
import { completedBy, SYMMETRIES } from '../../../model/fitting/symmetry.js';
import { readNetwork } from '../../../model/formats/network-file.js';
import type { NetworkFile } from '../../../model/formats/tidy-network.js';
import type { Arguments } from '../arguments.js';
import { isPlain } from '../dimension.js';
import { refuseOver } from '../limits.js';
import type { DataSource, Session } from '../session.js';
import { type Value, writeValue } from '../value.js';
import type { Site } from './site.js';

export const BLOCK = {
  file: 'text',
  dc: 'list',
  poles: ['number', 'count'],
  symmetry: { choices: SYMMETRIES },
} as const;

const FEWEST_POINTS = 5;
const MOST_POINTS = 200_000;

/** The file's network, read once. Gain is left for the fit to tell of, since that knows which points count. */
export function blockData(source: DataSource, session: Session): Network {
  const read = (content: Uint8Array | string, file: string): NetworkFile => {
    const { network, diagnostics } = readNetwork(content, file);
    return { network, diagnostics: diagnostics.filter(({ code }) => code !== 'data-not-passive') };
  };
  const { network } = session.readData(source, 'block', read);
  const [{ path: file, at }, points] = [source, network.frequencies.length];
  refuseOver(network.ports.length, MOST_PORTS, 'ports in a fit', file, at);
  refuseOver(points, MOST_POINTS, 'points in a fit', file, at);
  return points < FEWEST_POINTS ? fail('block-few-points', { file, points, least: FEWEST_POINTS }, at) : network;
}

const namesOf = ({ unmeasured = [] }: Network): string[] =>
  unmeasured.map(([row, column]) => `S${row + 1}${column + 1}`);

function completed(network: Network, file: string, given: Arguments<typeof BLOCK>): Network {
  const symmetry = given.optional('symmetry');
  if (!network.unmeasured?.length) {
    given.warnOf(['symmetry'], 'where every entry was measured');
    return network;
  }
  const whole = symmetry ? completedBy(network, symmetry) : network;
  if (!symmetry || whole.unmeasured?.length) {
    const enough = SYMMETRIES.find((one) => !completedBy(network, one).unmeasured?.length);
    fail('block-unmeasured', { file, entries: namesOf(whole), symmetry: enough }, given.placeOf('file'));
  }
  given.session.report('block-completed', { entries: namesOf(network), symmetry }, given.placeOf('symmetry'));
  return whole;
}

function dcPathOf(path: Value, ports: number, given: Arguments<typeof BLOCK>): DcPath {
  const portOf = (end: Value): number => (end.type === 'quantity' && isPlain(end.dimension) ? end.value : -1);
  const ends = path.type === 'list' ? path.value.map(portOf) : [];
  const isSound =
    ends.length === 2 && ends[0] !== ends[1] && ends.every((end) => Number.isInteger(end) && end >= 0 && end <= ports);
  return isSound ? (ends as DcPath) : fail('block-bad-dc', { ports, found: writeValue(path) }, given.placeOf('dc'));
}

export function makeBlock({ name, nodes }: Site, given: Arguments<typeof BLOCK>): PlacedBlock {
  const file = given.required('file');
  const network = blockData({ path: file, at: given.placeOf('file') }, given.session);
  const [ports, { at }] = [network.ports.length, given.site];
  if (nodes.length !== 2 * ports) fail('block-node-count', { file, ports, found: nodes.length }, at);
  const [plus, minus] = [0, 1].map((side) => nodes.filter((_, k) => k % 2 === side));
  const poles = given.optional('poles');
  refuseOver(
    poles ?? 0,
    mostPoles(ports),
    `poles for ${ports === 1 ? 'one port' : `${ports} ports`}`,
    'this fit',
    given.placeOf('poles'),
  );
  const dc = given.optional('dc')?.map((path) => dcPathOf(path, ports, given));
  return {
    kind: 'block',
    name,
    at,
    nodes: [...plus, ...minus],
    file,
    data: completed(network, file, given),
    dc,
    poles,
  };
}
