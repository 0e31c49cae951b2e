import { type CheckResult, check } from '../../../analysis/checks/check.js';
import { describeVerdict } from '../../../analysis/checks/verdict.js';
import { TltError } from '../../../base/diagnostics/diagnostic.js';
import { describeBand, engineering } from '../../../base/diagnostics/engineering.js';
import { counted } from '../../../base/diagnostics/phrases.js';
import { type Command, RESULT_OPTIONS } from '../command.js';
import { LOAD_OPTION, loadsOf, loadsText } from '../options/bench.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { DC_OPTION, directCurrentsOf } from '../options/direct-current.js';
import { json, passOrFail, table } from '../text/format.js';

function summary(name: string, result: CheckResult): string {
  const { requirements, diagnostics } = result;
  const rows = requirements.map(({ pass, text, worstText, frequency, band }) => [
    passOrFail(pass),
    text,
    describeBand(band),
    `worst ${worstText} at ${engineering(frequency, 'Hz')}`,
  ]);
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  return `${table(rows)}${name}: ${describeVerdict(result, `, ${warnings ? counted(warnings, 'warning') : 'no warnings'}`)}\n`;
}

export const checkCommand: Command = {
  name: 'check',
  operands: 'DESIGN',
  summary: 'Report errors, design warnings, and each requirement with its worst value',
  options: { ...DESIGN_OPTIONS, ...LOAD_OPTION, ...DC_OPTION, ...RESULT_OPTIONS },
  writes: ['text'],
  examples: [
    ['check balun.tlt', 'Exit with 1 if a requirement is missed'],
    ['check balun.tlt --load high=antenna.s1p', 'Judged on the antenna that it will feed'],
    ['check Guanella4 --band 3.5MHz:14MHz --json', 'On a narrower band, for a script'],
  ],
  run(call) {
    try {
      const transformer = loadDesign(call, { quiet: true });
      const result = check(transformer, { loads: loadsOf(call), dc: directCurrentsOf(call) });
      call.terminal.show(result.diagnostics);
      const bias = call.has('dc') ? ` under ${call.all('dc').join(', ')}` : '';
      return {
        output: call.has('json')
          ? json(result)
          : summary(transformer.name + loadsText(call, transformer) + bias, result),
        status: result.pass ? 0 : 1,
      };
    } catch (thrown) {
      if (!(thrown instanceof TltError && call.has('json'))) throw thrown;
      call.terminal.show(thrown.diagnostics);
      for (const { file } of thrown.diagnostics) if (file) call.inputs.add(file);
      return {
        output: json({ pass: false, diagnostics: thrown.diagnostics, requirements: [], uncovered: null }),
        status: 2,
      };
    }
  },
};
