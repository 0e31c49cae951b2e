import { neededLength } from '../../analysis/checks/core-warnings.js';
import { significant } from '../../base/diagnostics/engineering.js';
import { listed } from '../../base/diagnostics/phrases.js';
import { groupsOf } from '../../base/numeric/groups.js';
import {
  type Core,
  coreNamesOf,
  type Design,
  isLine,
  isShielded,
  type Path,
  pathsOf,
  type Strays,
  windingsByCore,
} from '../../model/circuit/design.js';
import { stacksOf } from '../../model/circuit/joined-cores.js';
import { nominalImpedance } from '../../model/physics/cable.js';
import { DEGREE } from '../../model/physics/constants.js';
import { nested } from '../../model/physics/shape.js';
import { millimetres } from './stock.js';
import { isThreaded, woundCores } from './wound-cores.js';

export interface Step {
  text: string;
  /** A list that follows the text. */
  items: string[];
}

export const turnCountText = ({ turns }: Path): string =>
  `${significant(Math.abs(turns))} turn${Math.abs(turns) === 1 ? '' : 's'}`;
const degrees = (angle: number): number => 5 * Math.round(angle / DEGREE / 5);

function howToLay(core: Core, paths: Path[], isLaid: boolean): string {
  if (isThreaded(core, paths)) return '';
  if (core.shape?.body?.form === 'binocular') return 'A turn goes in by the left hole and comes back by the right.';
  const count = 'Each pass through the hole is a turn, and goes down from the top.';
  const { name, span } = (isLaid && core.layout) || { name: 'auto', span: 0 };
  const order = paths.filter(({ placement }) => !placement).length > 1 ? ', each winding after the one before' : '';
  if (paths.every(({ placement }) => placement) && isLaid) return `${count} Space each winding's turns evenly.`;
  if (name === 'close') return `${count} Lay the turns close, touching inside the hole${order}.`;
  if (name === 'crossover')
    return `${count} Wind half of the turns, cross through the hole to the far side, and wind the rest back along it, so that the ends are opposite.`;
  const room =
    name === 'spread'
      ? `over ${degrees(span)} deg of the ring`
      : 'round the ring, with a gap between the first and the last';
  const hasPairs = paths.some((path) => isLine(path) && !isShielded(path));
  return `${count} Spread the turns evenly ${room}${order}, without crossing${hasPairs ? ' or touching' : ''}.`;
}

/** Where a winding lies, for one that the design places itself. */
function placeOf(path: Path, strays: Strays | undefined): string {
  if (!strays || !path.placement) return '';
  const turns = strays.turns.filter(({ coil }) => strays.paths[coil] === path.name);
  const [{ angle: from, layer }, { angle: to }] = [turns[0], turns[turns.length - 1]];
  const among = strays.turns.filter(({ angle, ...other }) => other.layer === layer && angle > from && angle < to);
  const others = [...new Set(among.map(({ coil }) => strays.paths[coil]))].filter((name) => name !== path.name);
  const over = layer > 1 ? `, in layer ${layer}` : '';
  return `, from ${degrees(from)} to ${degrees(to)} deg round the ring${over}${others.length ? `, turn for turn beside ${listed(others)}` : ''}`;
}

/** A core's name, with how its stack or its several cores are put together. */
function assembled(core: Core, arranged: string): string {
  const named = ({ name, stack }: Core): string => name + (stack > 1 ? ` (${stack} cores, ${arranged})` : '');
  if (!core.members) return named(core);
  const layers = core.shape?.body ? nested(stacksOf(core.members)) : core.members.map((member) => [member]);
  const texts = layers.map((layer) => layer.map(named).reverse().join(' inside '));
  return listed(texts) + (layers.length > 1 ? `, ${arranged}` : ', as one core');
}

/** A line that is this many times what its turns take was made so for its delay. */
const SLACK = 1.3;

const hasSlack = (path: Path, core: Core): boolean =>
  isLine(path) && path.length - path.leads > SLACK * (neededLength(path, core) ?? path.length);

function coreSteps(design: Design): Step[] {
  const cores = woundCores(design);
  const byCore = windingsByCore(design);
  const isShared = (path: Path): boolean => coreNamesOf(path).some((name) => byCore.get(name)?.length !== 1);
  const methods = groupsOf(cores, ({ core, paths, strays }) => howToLay(core, paths, !!strays));
  return methods.map(([method, group]) => {
    const items = group.flatMap(({ core, paths, strays }) => {
      const threaded = isThreaded(core, paths);
      const isBinocular = core.shape?.body?.form === 'binocular';
      const arranged = threaded || isBinocular ? 'end to end' : 'stacked and taped together';
      const where = assembled(core, arranged);
      const otherWay = threaded ? 'from the other end' : isBinocular ? 'in by the right hole' : 'up from the bottom';
      return paths.map((path) => {
        const passes = threaded ? `once straight through ${where}` : `${turnCountText(path)} on ${where}`;
        const sense = path.turns < 0 && isShared(path) ? `, REVERSED: ${otherWay}` : '';
        return `${path.name}: ${passes}${placeOf(path, strays)}${sense}.`;
      });
    });
    const slack = group.some(({ core, paths }) => paths.some((path) => hasSlack(path, core)))
      ? " Don't shorten a line that has length to spare, since its delay counts: leave the rest in a loose bend."
      : '';
    const shared = group.some(({ paths }) => paths.some(isShared))
      ? ' All that share a core must go through it the same way, unless marked.'
      : '';
    return {
      text: `${method ? `Wind each from its start. ${method}` : 'Thread each from its start.'}${shared}${slack}`,
      items,
    };
  });
}

function withoutCore(line: Path): string {
  const { name, former, outer } = line;
  const sleeve =
    outer &&
    ` Its outside must make a line of ${significant(nominalImpedance(outer), 3)} ohm against a grounded tube or chassis.`;
  const coil =
    former &&
    `${turnCountText(line)} side by side, in a coil ${millimetres(former)} across between the cable's centres`;
  return `${name}: ${coil || 'no core'}.${sleeve ?? ''}`;
}

/** How to wind each line and winding. Cores that are wound alike share a step. */
export function windingSteps(design: Design): Step[] {
  const coreless = pathsOf(design).filter((path) => !path.core && !(isLine(path) && path.cable.artwork));
  const others = {
    text: 'Keep these at their full length, and clear of the cores and of other metal.',
    items: coreless.map(withoutCore),
  };
  return [...coreSteps(design), ...(coreless.length ? [others] : [])];
}
