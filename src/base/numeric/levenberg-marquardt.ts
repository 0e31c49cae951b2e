/** A damped Gauss-Newton step, with the damping that it was given or a larger one that it needed. */
export interface Step<State> {
  state: State;
  damping: number;
}

interface Method<State> {
  /** The first damping, and the factors by which a step that fails raises it and one that succeeds lowers it. */
  damping: { start: number; raise: number; lower: number; least: number };
  /** Linearises about a state. What it gives solves for any damping, or gives nothing to end the descent there. */
  linearise(state: State): (damping: number) => Step<State> | undefined;
  /** Asked after each step that lowers the cost. */
  isDone(before: State, step: Step<State>): boolean;
}

/** (ml-levenberg-marquardt keeps uphill steps, stops at a refused point, and has no test for having settled.) */
export function levenbergMarquardt<State extends { cost: number }>(start: State, method: Method<State>): State {
  const { raise, lower, least } = method.damping;
  let [state, damping, solve] = [start, method.damping.start, method.linearise(start)];
  for (let step = solve(damping); step; step = solve(damping)) {
    if (!(step.state.cost < state.cost)) damping = step.damping * raise;
    else if (method.isDone(state, step)) return step.state;
    else [state, damping, solve] = [step.state, Math.max(least, step.damping / lower), method.linearise(step.state)];
  }
  return state;
}
