import { type Diagnostic, diagnostic, fail, TltError } from '../../base/diagnostics/diagnostic.js';
import { refuseOver } from './limits.js';
import type { ParameterValue } from './program.js';
import type { Transformer } from './transformer.js';

/** A parameter, and the values to give it in turn: expressions, or numbers in its SI unit. */
export interface Stepping {
  parameter: string;
  values: (string | number)[];
}

export interface Stepped extends ParameterValue {
  /** As in `turns = 8`. */
  label: string;
  transformer: Transformer;
}

export const MOST_STEPS = 100;
/** In one plot, which has only so many colours and dashes that can be told apart. */
export const MOST_OVERLAID = 6;

/** The design with each value of one parameter, all on the same band. */
export function stepped(transformer: Transformer, { parameter, values }: Stepping, most = MOST_STEPS): Stepped[] {
  refuseOver(values.length, most, 'values', `the stepping of ${parameter}`);
  if (!values.length)
    fail('impossible-value', { what: `the values of ${parameter}`, rule: 'one or more', found: 'none' });
  return values.map((value) => {
    const own = asStep(parameter, value, () =>
      transformer.with({ set: { [parameter]: value }, band: transformer.band }),
    );
    const found = own.parameters.find(({ name }) => name.toLowerCase() === parameter.toLowerCase()) as ParameterValue;
    const text = typeof value === 'string' && found.value === undefined ? value : found.text;
    return { ...found, text, label: `${found.name} = ${text}`, transformer: own };
  });
}

/** @internal Compiles a step, and says of any fault which value it came with. */
export function asStep(parameter: string, value: string | number, compile: () => Transformer): Transformer {
  try {
    return compile();
  } catch (thrown) {
    if (!(thrown instanceof TltError)) throw thrown;
    const isOwn = ({ file }: Diagnostic): boolean => file === `--set ${parameter}`;
    const faults = thrown.diagnostics.map((fault) => (isOwn(fault) ? { ...fault, file: '--step' } : fault));
    throw new TltError([...faults, diagnostic('step-refused', { parameter, value: String(value) })]);
  }
}

/** @internal Each step's diagnostics. One that all have is given once, and any other says which step it is of. */
export function stepDiagnostics(steps: Stepped[], found: Diagnostic[][]): Diagnostic[] {
  const isShared = ({ message }: Diagnostic): boolean =>
    found.every((own) => own.some((other) => other.message === message));
  return found.flatMap((own, step) =>
    own.flatMap((one) =>
      !isShared(one) ? [{ ...one, message: `with ${steps[step].label}, ${one.message}` }] : step ? [] : [one],
    ),
  );
}
