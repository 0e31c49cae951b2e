import { describeBand } from '../engineering.js';
import { error, note, warning } from '../entry.js';
import { counted, listed } from '../phrases.js';

type Span = { low: number; high: number };

/** Faults in comparing and fitting to measurements. */
export const measurementEntries = {
  'measured-port-count': error((d: { measured: number; ports: string[]; pins: string[]; loaded: boolean }) => ({
    message: `the measurement has ${counted(d.measured, 'port')}, and the design has ${d.ports.length}${d.loaded ? ' without a load' : ''}${d.ports.length ? ` (${d.ports.join(', ')})` : ''}`,
    fix: `say which pin each measured port was on with --pins, from ${d.pins.join(', ')}${d.measured < d.ports.length ? `; or say what terminated the rest, as in --load ${d.ports.at(-1)}=open` : ''}`,
  })),
  'measured-list-count': error((d: { measured: number; kind: 'pin' | 'port'; names: string[] }) => ({
    message: `the measurement has ${counted(d.measured, 'port')}, and --${d.kind}s names ${d.names.length} (${d.names.join(', ')})`,
    fix: `name one ${d.kind} for each of the file's ports, in its order`,
  })),
  'fixture-ports': error((d: { fixture: string; measured: number }) => ({
    message: `a ${d.fixture} measurement is of S21 between two ports, and this file has ${counted(d.measured, 'port')}`,
    fix: 'save it as .s2p, or as CSV with S21 in its headings',
  })),
  'fixture-ends': error((d: { ports: string[] }) => ({
    message: `a fixture takes two of the design's ports, and here there ${d.ports.length === 1 ? 'is 1' : `are ${d.ports.length}`}`,
    fix: 'name the two with --ports',
  })),
  'fixture-not-a-choke': error((d: { node: string }) => ({
    message: `the design can't be measured as a choke, since ${d.node}`,
    fix: 'say which pin each of the ports was on, with --pins',
  })),
  'not-measured': error(
    (d: { name: string; known: string[] }) =>
      `the measurement has no ${d.name}; it has ${d.known.slice(0, 16).join(', ')}`,
  ),
  'no-measured-points': error((d: { measured: Span; wanted: Span }) => ({
    message: `the measurement covers ${describeBand(d.measured)}, and has no point from ${describeBand(d.wanted)}`,
  })),
  'unusable-measurement': error((d: { problem: 'empty' | 'not finite' }) =>
    d.problem === 'empty' ? 'the measurement holds no data' : 'the measurement holds a value that is not a number',
  ),
  'points-left-out': note(
    (d: { count: number; total: number; wanted: Span; asked: boolean }) =>
      `${d.count} of the ${d.total} measured points ${d.count === 1 ? 'is' : 'are'} left out, being outside ${d.asked ? '' : 'what the solver takes, '}${describeBand(d.wanted)}`,
  ),
  'points-beyond-band': note((d: { count: number; total: number; band: Span }) => ({
    message: `every measured point counts, including ${d.count} of ${d.total} outside the design's band of ${describeBand(d.band)}`,
    fix: 'to use fewer, give --band',
  })),
  'fixture-needs-s21': error((d: { path: string }) => ({
    message: `a series or shunt fixture is read from S21, which ${d.path} doesn't hold`,
    fix: 'give fixture = reflect if the winding was across port 1',
  })),
  'reflection-with-through': warning((d: { path: string }) => ({
    message: `${d.path} shows a path to port 2, whose load fixture = reflect counts as part of the winding`,
    fix: 'give fixture = series or shunt',
  })),
  'nothing-to-vary': error((_: object) => ({
    message: 'there are no parameters to adjust',
    fix: 'name them, as in --vary z0,length',
  })),
  'vary-unknown': error((d: { name: string; design: string; known: string[]; suggestion: string | undefined }) => ({
    message: `${d.design} has no parameter called ${d.name}${d.known.length ? `; those that can vary are ${d.known.join(', ')}` : ''}`,
    fix: d.suggestion
      ? `did you mean ${d.suggestion}?`
      : `put it in the brackets after ${d.design}, with a starting value, and use it in the design`,
  })),
  'vary-not-a-number': error((d: { name: string; type: string }) => ({
    message: `${d.name} is a ${d.type}, and only a number can be varied`,
    fix:
      d.type === 'boolean'
        ? `try it both ways, with --set ${d.name}=true and --set ${d.name}=false`
        : `make the figures inside it parameters, as in ${d.type === 'list' ? `first = 9, ${d.name} = [first, 12]` : 'z0 = 100 ohm, cable = pair(z0, vf = 0.7)'}`,
  })),
  'vary-in-steps': error((d: { name: string; value: string }) => ({
    message: `${d.name} can't be fitted, since the design refuses any small change from ${d.value}`,
    fix: 'if it is a whole number, try each with --set',
  })),
  'vary-bounds': error((d: { name: string; low: string; high: string }) => ({
    message: `the bounds on ${d.name}, ${d.low} to ${d.high}, leave it no room`,
    fix: 'give both, with the lower first; to hold a value, use --set',
  })),
  'too-little-data': error((d: { numbers: number; unknowns: number }) => ({
    message: `${d.numbers} measured numbers are too few to fit ${counted(d.unknowns, 'parameter')}`,
    fix: 'use more points, or vary fewer',
  })),
  'fit-thinned': note(
    (d: { used: number; total: number }) =>
      `the values are fitted to ${d.used} points spread through the ${d.total}; the errors are those of all`,
  ),
  'fit-displaces-prediction': note((d: { name: string }) => ({
    message: `${d.name} takes the place of what the layout predicts, from the start of the fit`,
    fix: 'to keep the prediction, vary the gap under the turns instead',
  })),
  'poor-fit': warning((d: { rmsError: number }) => ({
    message: `the best fit still misses by an rms |dS| of ${d.rmsError.toPrecision(2)}, so its values may not be the part's`,
    fix: "check the pins and their order, and add what the design lacks, such as cp or the leads' inductance",
  })),
  'fit-misses-entry': warning((d: { name: string; share: number }) => ({
    message: `the fit misses ${d.name} by ${Math.round(100 * d.share)} % of its magnitude, though its rms error is small`,
    fix: `add what the design lacks, such as the fixture's capacitance to ground, or give --only ${d.name}`,
  })),
  'fit-reweighted': warning((d: { name: string; share: number; rmsError: number }) => ({
    message: `the least rms |dS|, ${d.rmsError.toPrecision(2)}, would miss ${d.name} by ${Math.round(100 * d.share)} % of its magnitude, so this fit uses --weight relative`,
    fix: "the reflections show something that the design lacks, such as the fixture's capacitance to ground",
  })),
  'fit-found-once': warning((d: { starts: number }) => ({
    message: `only one of ${d.starts} starts found this fit, so there may be a better one`,
    fix: 'start nearer, or give more --restarts',
  })),
  'fit-ambiguous': warning((d: { settings: string[]; rmsError: number; other: number }) => ({
    message: `${d.settings.join(', ')} fits about as well, with an rms |dS| of ${d.other.toPrecision(2)} against ${d.rmsError.toPrecision(2)}, so the measurement doesn't say which is the part's`,
    fix: 'measure more, such as S11 beside S21, or choose between them with bounds in --vary',
  })),
  'fit-unsettled': warning((_: object) => ({
    message: 'the fit had not converged when its iterations ran out',
    fix: 'vary fewer parameters, or fit again from these values',
  })),
  'fit-confounded': warning((d: { names: string[] }) => ({
    message: `the measurement can't tell ${listed(d.names)} apart: a change in one is made up by the ${d.names.length > 2 ? 'others' : 'other'}`,
    fix: 'hold one at a value that you know, and vary the rest',
  })),
  'fit-unseen': warning((d: { name: string }) => ({
    message: `the measurement hardly depends on ${d.name}, so it doesn't give its value`,
    fix: 'leave it out of --vary, or measure where it matters',
  })),
  'fit-at-bound': warning((d: { name: string; text: string; isLow: boolean; byDesign: boolean }) => ({
    message: `${d.name} stopped at ${d.text}, ${d.byDesign ? `the ${d.isLow ? 'least' : 'most'} that it can be` : `its ${d.isLow ? 'lower' : 'upper'} bound`}`,
    fix: d.byDesign
      ? 'hold it there; if that is not plausible, another value or the wiring is wrong'
      : `widen the bounds, as in --vary ${d.name}=LOW:HIGH, or hold it at a value that you know`,
  })),
  'fitted-design-differs': error((d: { path: string }) => ({
    message: `written to ${d.path}, the design would not be the one that was found`,
    fix: 'write it beside the original, and give --set plain values',
  })),
  'write-clashes': error((d: { path: string; isInput: boolean }) => ({
    message: `the new design would ${d.isInput ? `replace ${d.path}, which is an input` : `go to ${d.path} along with the results`}`,
    fix: 'give another name to --write',
  })),
};
