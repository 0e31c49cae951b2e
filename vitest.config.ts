import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** `npm run test:quick`. These need no dist/ and no outside program, and must stay under 30 s together. */
const QUICK = [
  'test/{grammar,base,model/physics,language/editor,analysis/checks}/**/*.test.ts',
  'test/model/formats/!(fuzz).test.ts',
  'test/apps/lsp/answers.test.ts',
  'test/language/compiler/{authoring,errors,meaning,quantities}.test.ts',
  'test/analysis/solver/{bias,closed-forms,driven-core,metrics,resolved-grid}.test.ts',
  'test/analysis/power/{large-signal,stress}.test.ts',
  'test/analysis/measurement/compare.test.ts',
  'test/apps/report/plots.test.ts',
  'test/advice/synthesis/networks.test.ts',
  'test/apps/web/{settings,store}.test.ts',
];
/** The checks on outside data join in where TLT_DATA names its folder. */
const outside = process.env.TLT_DATA ? ['test/outside/*.check.ts'] : [];

/** The embedded ngspice leaves 300 MB in a worker, and each program that a process starts costs in step with its size. */
const USES_EMBEDDED = /(ngspice\/verify|soak\/slice|solver\/cases|build\/saturation|waves\/transistors)\.test/;

/** The sequencer goes by a file's size, and these are small and slow. */
const LONGEST = /test\/(docs|released\/released)\.test/;

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const turn = ({ moduleId }: TestSpecification): number =>
      Number(USES_EMBEDDED.test(moduleId)) - Number(LONGEST.test(moduleId));
    return (await super.sort(files)).sort((a, b) => turn(a) - turn(b));
  }
}

// No test goes beyond this machine, and reading certificates would add a fifth to each run of the command.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig(({ mode }) => ({
  test: {
    include: {
      quick: QUICK,
      outside,
      tools: ['test/tools/*.check.ts'],
      soak: ['test/soak/*.soak.ts', 'test/models/transformers.test.ts'],
    }[mode] ?? ['test/**/*.test.ts', ...outside],
    // The default keeps one core free, which is half of a small machine.
    maxWorkers: availableParallelism(),
    // Importing Chevrotain afresh would add a second to every file.
    isolate: false,
    sequence: { sequencer: LongestFirst },
    // The timeouts only catch a hang; speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
