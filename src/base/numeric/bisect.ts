/** Bisection between a point where `holds` is true and one where it is false. It gives the last point where it held. */
export function bisect(holds: (x: number) => boolean, from: number, to: number, halvings: number): number {
  let [inside, outside] = [from, to];
  for (let count = 0; count < halvings; count++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}
