/** A node in the space between two columns: the rows at which it meets each of them. */
interface Net {
  node: string;
  left: number[];
  right: number[];
  top: number;
  bottom: number;
  /** Which upright joins its rows, counted from the left. */
  track: number;
}

export interface Channel {
  nets: Net[];
  tracks: number;
  crossings: number;
  /** True where two nodes would run along one row into each other. It must not be drawn. */
  shorted: boolean;
}

export interface Terminal {
  node: string;
  y: number;
}

const SHORT = 1e6;

/** What it costs to have one net's upright to the left of another's. */
function crossingsOf(first: Net, second: Net): number {
  if (first.top > second.bottom || second.top > first.bottom) return 0;
  let count = 0;
  for (const y of first.right) if (y >= second.top && y <= second.bottom) count += second.left.includes(y) ? SHORT : 1;
  for (const y of second.left) if (y >= first.top && y <= first.bottom) count++;
  return count;
}

/** Joins the terminals on two sides of a channel, with one upright for each node, ordered for few crossings. */
export function routeChannel(left: Terminal[], right: Terminal[]): Channel {
  const byNode = new Map<string, Net>();
  const add = (side: 'left' | 'right', { node, y }: Terminal): void => {
    const net = byNode.get(node) ?? { node, left: [], right: [], top: y, bottom: y, track: 0 };
    net[side].push(y);
    net.top = Math.min(net.top, y);
    net.bottom = Math.max(net.bottom, y);
    byNode.set(node, net);
  };
  for (const terminal of left) add('left', terminal);
  for (const terminal of right) add('right', terminal);

  const nets: Net[] = [];
  let total = 0;
  for (const net of byNode.values()) {
    if (net.left.length + net.right.length < 2) continue;
    let cost = nets.reduce((sum, other) => sum + crossingsOf(net, other), 0);
    let [least, place] = [cost, 0];
    for (let index = 0; index < nets.length; index++) {
      cost += crossingsOf(nets[index], net) - crossingsOf(net, nets[index]);
      if (cost < least) [least, place] = [cost, index + 1];
    }
    nets.splice(place, 0, net);
    total += least;
  }

  const uprights = nets.filter(({ top, bottom }) => top < bottom);
  let tracks = 0;
  for (const [index, net] of uprights.entries()) {
    for (let earlier = 0; earlier < index; earlier++) {
      const other = uprights[earlier];
      if (other.top <= net.bottom && net.top <= other.bottom) net.track = Math.max(net.track, other.track + 1);
    }
    tracks = Math.max(tracks, net.track + 1);
  }
  return { nets, tracks, crossings: total % SHORT, shorted: total >= SHORT };
}
