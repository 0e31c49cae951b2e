import { hertz, ohms, percent, significant } from '../engineering.js';
import { error, note, warning } from '../entry.js';

/** Why the nearest design misses a requirement. */
export type Obstacle =
  | { kind: 'ratio'; ratio: string; vswr: number }
  | { kind: 'choking' | 'dissipation' | 'load' | 'strays' }
  | { kind: 'magnetizing'; turns: number; impedance: number; port: number }
  | { kind: 'leakage'; reactance: number; port: number }
  | { kind: 'resistance'; isLow: boolean; resistance: number; reactance: number }
  | { kind: 'balance'; degrees: number }
  | { kind: 'length'; degrees: number; z0: number; optimum: number };

function explained(obstacle: Obstacle): [cause: string, fix: string] {
  switch (obstacle.kind) {
    case 'ratio':
      return [
        `its voltage ratio of ${obstacle.ratio} alone leaves a VSWR of ${significant(obstacle.vswr)}`,
        'allow a higher VSWR, or choose impedances whose ratio is the square of a simple fraction',
      ];
    case 'choking':
      return [
        'there is too little choking, and more turns would not fit the core or would make the lines too long',
        "raise the band's lower edge, or lower its upper edge to make room for longer lines",
      ];
    case 'strays':
      return [
        "the windings' leakage and capacitance are not the same for both legs",
        'narrow the band, or ask for less common-mode rejection',
      ];
    case 'load':
      return [
        'that is with the load',
        'choose an output impedance that is nearer to the load, or drive it through a tuner',
      ];
    case 'magnetizing':
      return [
        `its ${obstacle.turns} turns put only ${ohms(obstacle.impedance)} across the ${ohms(obstacle.port)} port, and more would leak too much at the top of the band, or not fit`,
        'allow more VSWR and loss, or narrow the band at either end',
      ];
    case 'leakage':
      return [
        `its leakage inductance puts ${ohms(obstacle.reactance)} in series with the ${ohms(obstacle.port)} port, and fewer turns would be too few at the bottom of the band`,
        'allow more VSWR and loss, or narrow the band at either end',
      ];
    case 'resistance':
      return obstacle.isLow
        ? [
            'more turns would not fit, or their capacitance would lower it at the top of the band',
            "ask for less, or raise the band's lower edge",
          ]
        : [
            `the winding's capacitance shunts the core there, and leaves ${ohms(obstacle.resistance)} with ${ohms(obstacle.reactance)} of reactance`,
            'ask for less, or narrow the band at either end',
          ];
    case 'dissipation':
      return ['the cable, the cores and the mismatch take that much', 'allow more insertion loss, or narrow the band'];
    case 'balance':
      return [
        `the lines are ${Math.round(obstacle.degrees)} deg long there, and their chokes let too much through`,
        'narrow the band, or ask for less common-mode rejection',
      ];
    case 'length':
      return [
        `the lines are ${Math.round(obstacle.degrees)} deg long there, with a Z0 of ${significant(obstacle.z0, 3)} ohm where ${significant(obstacle.optimum, 3)} ohm is the optimum, and the windings' capacitance adds to that`,
        "lower the band's upper edge, or raise its lower edge so that fewer turns will do",
      ];
  }
}

/** Specifications that make no sense, or that nothing in the library meets. */
export const synthesisEntries = {
  'bad-specification': error(
    (d: { what: string; rule: string; found: string }) => `${d.what} must be ${d.rule}, and is ${d.found}`,
  ),
  'ratio-out-of-reach': error((d: { ratio: number; lines: number }) => ({
    message: `an impedance ratio of 1:${significant(d.ratio)} is over the limit of 1:${d.lines ** 2}, which takes ${d.lines} lines`,
    fix: 'design two transformers, to and from an impedance in between',
  })),
  'unknown-part': error((d: { text: string; suggestion: string | undefined }) => ({
    message: `"${d.text}" is no core, cable or wire of the library`,
    fix: `${d.suggestion ? `did you mean ${d.suggestion}? Otherwise ` : ''}write a part as in "2 x FT240-43", "BN-73-202", "5943003801", "3 m of RG400" or "18 AWG hook-up wire"; tlt list shows them all`,
  })),
  'unclear-part': error((d: { text: string; problem: string }) => `"${d.text}" ${d.problem}`),
  'no-design': error((d: { nearest: string; figures: string; options: string | undefined }) => ({
    message: `no design was found that meets the specification. The nearest is a ${d.nearest} (${d.figures})`,
    fix: d.options && `that one would meet ${d.options}`,
  })),
  'nothing-fits': error((d: { why: string }) => `no design was found that meets the specification: ${d.why}`),
  'parts-to-buy': note((d: { parts: string; design: string; figures: string; options: string }) => ({
    message: `buy ${d.parts}, for a ${d.design} (${d.figures})`,
    fix: `add ${d.options}`,
  })),
  'nothing-to-buy': note((_: object) => "no other parts of the library's were found to meet it either"),
  'specification-missed': error((d: { requirement: string; worst: string; frequency: number; obstacle: Obstacle }) => {
    const [cause, fix] = explained(d.obstacle);
    return { message: `${d.requirement} is missed, with ${d.worst} at ${hertz(d.frequency)}: ${cause}`, fix };
  }),
  'power-missed': error((d: { asked: string; most: string; use: string; conditions: string; options?: string }) => ({
    message: `${d.asked} is more than the safe ${d.most}, ${d.use}; that is for ${d.conditions}`,
    fix: d.options ? `if that power is for speech, add ${d.options}` : 'lower the power, or narrow the band',
  })),
  'steep-ratio': note(
    (d: { vswr: number; loss: number }) =>
      `a ratio this steep is flux-coupled, and builders accept a VSWR of ${d.vswr} and an insertion loss of ${d.loss} dB from it, which is more than you allow`,
  ),
  'usual-limits': note((d: { noun: string; vswr: number; loss: number }) => ({
    message: `as ${d.noun}, this is held to a VSWR of ${d.vswr} and an insertion loss of ${d.loss} dB`,
    fix: 'those are what builders accept; to set your own, give the VSWR and the loss',
  })),
  'steps-down': note((d: { from: number; to: number }) => ({
    message: `this ratio steps down, from ${ohms(d.from)} to ${ohms(d.to)}`,
    fix: 'to step up, write the smaller number first, as in 1:49',
  })),
  'plain-line': warning((_: object) => ({
    message:
      "this is a bare piece of cable: two unbalanced ports that match need no transformer, and it does nothing to choke a feed line's shield",
    fix: 'a choke is asked for with --choke and its resistance, and a 1:1 current balun with --balanced',
  })),
  'much-ferrite': note((_: object) => ({
    message: 'this design is so large because it is rated for a carrier that never stops',
    fix: 'for speech or Morse, give the mode; for short overs, give the time on the air',
  })),
  'lesser-balance': warning((d: { wanted: number; least: number }) => ({
    message: `no design was found with ${d.wanted} dB of common-mode rejection, so this one is held to ${d.least} dB`,
    fix: 'narrow the band for a better balance, or give the rejection yourself',
  })),
  'lesser-match': warning((d: { noun: string; vswr: number; loss: number }) => ({
    message: `no design was found with the usual match for ${d.noun}, so this one is held to a VSWR of ${d.vswr} and an insertion loss of ${d.loss} dB into a resistor`,
    fix: 'narrow the band for a better match, or give the VSWR and the loss yourself',
  })),
  'thin-margin': warning((d: { spread: number; isChoke?: boolean }) => ({
    message: `the design meets the specification, but not with a core whose permeability is ${percent(d.spread, 4)} off${d.isChoke ? ' and a little more capacitance, as it may have' : ', as it may be'}`,
    fix: 'measure the finished part, or ease the specification',
  })),
  'rests-on-capacitance': warning((d: { requirement: string; worst: string; factor: number }) => ({
    message: `${d.requirement} is met only by an estimate of the winding's capacitance: with ${significant(d.factor, 2)} times that, as it may have, the figure is ${d.worst}`,
    fix: 'measure the finished part, or ease the specification',
  })),
  'load-unmatched': warning((d: { vswr: number; frequency: number; limit: number }) => ({
    message: `with the load, the VSWR reaches ${significant(d.vswr, 3)} at ${hertz(d.frequency)}; even a perfect transformer of this ratio could not hold it to ${d.limit} with any margin`,
    fix: 'if a tuner will force the power in, say so, since that works the parts harder',
  })),
  'no-such-design': error((d: { pick: number; count: number }) => ({
    message: `there is no design number ${d.pick}: ${d.count === 1 ? 'only one was' : `${d.count} were`} found`,
    fix: 'leave out --pick to see them',
  })),
};
