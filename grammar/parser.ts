import type { IToken } from 'chevrotain';
import { ExpressionParser } from './expression-parser.js';
import * as t from './tokens.js';
import * as tree from './tree.js';

const LUMPED = ['port', 'winding', 'resistor', 'capacitor', 'inductor'] as const;

/** Parses one statement at a time, so that a fault in one never hides a fault in the next. */
export class StatementParser extends ExpressionParser {
  constructor(validateGrammar = false) {
    super(validateGrammar);
    this.performSelfAnalysis();
  }

  /** A block's statement ends at its `{`; the caller fills in the body. */
  readonly statement = this.RULE('statement', (): tree.Statement => {
    return this.OR<tree.Statement>({
      ERR_MSG: 'a statement',
      DEF: [
        { ALT: () => this.SUBRULE(this.transformer) },
        { ALT: () => this.SUBRULE(this.loop) },
        { ALT: () => this.SUBRULE(this.line) },
        { ALT: () => this.SUBRULE(this.twoTerminal) },
        { ALT: () => this.SUBRULE(this.block) },
        { ALT: () => this.SUBRULE(this.use) },
        { ALT: () => this.SUBRULE(this.require) },
        { ALT: () => this.SUBRULE(this.load) },
        { ALT: () => this.SUBRULE(this.mounting) },
        { ALT: () => this.SUBRULE(this.rating) },
        { ALT: () => this.SUBRULE(this.definition) },
        { ALT: () => this.SUBRULE(this.import) },
        { ALT: () => this.SUBRULE(this.branch) },
        { ALT: () => this.SUBRULE(this.assertion) },
        {
          ALT: () => {
            const at = this.place(this.CONSUME(t.Keyword.core));
            const name = this.SUBRULE(this.indexedName);
            return { kind: 'core', at, name, nodes: [], arguments: this.SUBRULE(this.argumentList) };
          },
        },
        {
          ALT: () => ({ kind: 'band', at: this.place(this.CONSUME(t.Keyword.band)), range: this.SUBRULE(this.range) }),
        },
        { ALT: () => ({ kind: 'pin', at: this.place(this.CONSUME(t.Keyword.pin)), nodes: this.SUBRULE(this.nodes) }) },
        {
          ALT: () => {
            const at = this.place(this.CONSUME(t.Keyword.join));
            return { kind: 'join', at, nodes: this.SUBRULE(this.bracketedNodes) };
          },
        },
        {
          ALT: () => {
            this.CONSUME(t.Keyword.allow);
            const code = this.CONSUME2(t.Quoted);
            return { kind: 'allow', at: this.place(code), code: code.image.slice(1, -1) };
          },
        },
      ],
    });
  });

  private readonly transformer = this.RULE('transformer', (): tree.Transformer => {
    const at = this.place(this.CONSUME(t.Keyword.transformer));
    const name = this.name(this.CONSUME(t.Word));
    const parameters = this.parameters() ?? [];
    this.CONSUME(t.OpenCurly);
    return { kind: 'transformer', at, name, parameters, body: [] };
  });

  private readonly definition = this.RULE('definition', (): tree.Let => {
    const at = this.place(this.CONSUME(t.Keyword.let));
    const name = this.name(this.CONSUME(t.Word));
    const parameters = this.parameters();
    this.CONSUME2(t.Equals);
    return { kind: 'let', at, name, parameters, value: this.SUBRULE2(this.expression) };
  });

  private parameters(): tree.Parameter[] | undefined {
    return this.OPTION(() => {
      const parameters: tree.Parameter[] = [];
      this.CONSUME(t.OpenRound);
      this.MANY_SEP({
        SEP: t.Comma,
        DEF: () => {
          const parameter: tree.Parameter = { name: this.name(this.CONSUME2(t.Word)) };
          this.OPTION2(() => {
            this.CONSUME(t.Equals);
            parameter.fallback = this.SUBRULE(this.expression);
          });
          parameters.push(parameter);
        },
      });
      this.CONSUME(t.CloseRound);
      return parameters;
    });
  }

  private readonly import = this.RULE('import', (): tree.Import => {
    this.CONSUME(t.Keyword.import);
    const path = this.CONSUME(t.Quoted);
    const prefix = this.OPTION(() => {
      this.CONSUME(t.Keyword.as);
      return this.name(this.CONSUME(t.Word));
    });
    return { kind: 'import', at: this.place(path), path: path.image.slice(1, -1), prefix };
  });

  private readonly loop = this.RULE('loop', (): tree.Loop => {
    const at = this.place(this.CONSUME(t.Keyword.for));
    const variable = this.name(this.CONSUME(t.Word));
    this.CONSUME(t.Keyword.in);
    const from = this.SUBRULE(this.expression);
    const to = this.OPTION(() => {
      this.CONSUME(t.Keyword.to);
      return this.SUBRULE2(this.expression);
    });
    this.CONSUME(t.OpenCurly);
    return { kind: 'for', at, variable, over: to ? { from, to } : from, body: [] };
  });

  /** The caller hangs an `else` on the `if` before it. */
  private readonly branch = this.RULE('branch', (): tree.Branch => {
    const start = this.peek();
    const condition = this.OR([
      {
        ALT: () => {
          this.CONSUME(t.Keyword.if);
          return this.SUBRULE(this.expression);
        },
      },
      {
        ALT: () => {
          this.CONSUME(t.Keyword.else);
          return this.OPTION(() => {
            this.CONSUME2(t.Keyword.if);
            return this.SUBRULE2(this.expression);
          });
        },
      },
    ]);
    this.CONSUME(t.OpenCurly);
    const kind = start?.tokenType === t.Keyword.if ? 'if' : 'else';
    return { kind, at: this.place(start), condition, body: [], otherwise: [] };
  });

  private readonly assertion = this.RULE('assertion', (): tree.Assertion => {
    const at = this.place(this.CONSUME(t.Keyword.assert));
    const condition = this.SUBRULE(this.expression);
    const message = this.OPTION(() => {
      this.CONSUME(t.Comma);
      return this.CONSUME(t.Quoted).image.slice(1, -1);
    });
    return { kind: 'assert', at, condition, message };
  });

  private readonly line = this.RULE('line', (): tree.Part => {
    const at = this.place(this.CONSUME(t.Keyword.line));
    const name = this.SUBRULE(this.indexedName);
    const near = this.SUBRULE(this.bracketedNodes);
    this.CONSUME(t.Arrow);
    const far = this.SUBRULE2(this.bracketedNodes);
    return {
      kind: 'line',
      at,
      name,
      nodes: [near, far].flat(),
      nearCount: near.length,
      arguments: this.SUBRULE(this.argumentList),
    };
  });

  private readonly twoTerminal = this.RULE('twoTerminal', (): tree.Part => {
    const word = this.OR(LUMPED.map((kind) => ({ ALT: (): IToken => this.CONSUME(t.Keyword[kind]) })));
    return {
      kind: this.ACTION(() => word.image.toLowerCase() as tree.PartKind),
      at: this.place(word),
      name: this.SUBRULE(this.indexedName),
      nodes: this.SUBRULE(this.nodePair),
      arguments: this.SUBRULE(this.argumentList),
    };
  });

  private readonly block = this.RULE('block', (): tree.Part => {
    const at = this.place(this.CONSUME(t.Keyword.block));
    const name = this.SUBRULE(this.indexedName);
    const nodes = this.SUBRULE(this.bracketedNodes);
    return { kind: 'block', at, name, nodes, arguments: this.SUBRULE(this.argumentList) };
  });

  private readonly use = this.RULE('use', (): tree.Use => {
    const at = this.place(this.CONSUME(t.Keyword.use));
    const name = this.SUBRULE(this.indexedName);
    const nodes = this.SUBRULE(this.bracketedNodes);
    const definition = this.prefixedName();
    const given = this.OPTION(() => this.SUBRULE(this.bracketedArguments));
    return { kind: 'use', at, name, nodes, definition, arguments: given ?? [] };
  });

  private readonly require = this.RULE('require', (): tree.Require => {
    const at = this.place(this.CONSUME(t.Keyword.require));
    const measure = this.SUBRULE(this.sum);
    const sign = this.OR({
      ERR_MSG: "'<=' or '>='",
      DEF: [{ ALT: () => this.CONSUME(t.AtMost) }, { ALT: () => this.CONSUME(t.AtLeast) }],
    });
    const limit = this.SUBRULE2(this.sum);
    const range = this.OPTION(() => this.SUBRULE(this.requiredRange));
    const comparison = this.ACTION(() => (sign.tokenType === t.AtMost ? '<=' : '>='));
    return { kind: 'require', at, measure, comparison, limit, range };
  });

  /** `at F` is the range from F to F. */
  private readonly requiredRange = this.RULE(
    'requiredRange',
    (): tree.Range =>
      this.OR<tree.Range>([
        {
          ALT: () => {
            this.CONSUME(t.Keyword.from);
            return this.SUBRULE(this.range);
          },
        },
        {
          ALT: () => {
            this.CONSUME(t.Keyword.at);
            const only = this.SUBRULE(this.expression);
            return { from: only, to: only };
          },
        },
      ]),
  );

  private readonly load = this.RULE('load', (): tree.PortLoad => {
    this.CONSUME(t.Keyword.load);
    const port = this.SUBRULE(this.indexedName);
    this.CONSUME(t.Equals);
    const text = this.CONSUME(t.Quoted);
    return { kind: 'load', at: this.place(text), port, text: text.image.slice(1, -1) };
  });

  private readonly mounting = this.RULE('mounting', (): tree.Setting<'mounting'> => {
    const at = this.place(this.CONSUME(t.Keyword.mounting));
    return { kind: 'mounting', at, arguments: this.SUBRULE(this.argumentList) };
  });

  private readonly rating = this.RULE('rating', (): tree.Setting<'rating'> => {
    const at = this.place(this.CONSUME(t.Keyword.rating));
    return { kind: 'rating', at, arguments: this.SUBRULE(this.argumentList) };
  });

  private readonly range = this.RULE('range', (): tree.Range => {
    const from = this.SUBRULE(this.expression);
    this.CONSUME(t.Keyword.to);
    return { from, to: this.SUBRULE2(this.expression) };
  });

  private readonly nodePair = this.RULE('nodePair', (): tree.IndexedName[] => {
    this.CONSUME(t.OpenRound);
    const first = this.SUBRULE(this.node);
    this.CONSUME(t.Comma);
    const second = this.SUBRULE2(this.node);
    this.CONSUME(t.CloseRound);
    return [first, second];
  });

  private readonly bracketedNodes = this.RULE('bracketedNodes', (): tree.IndexedName[] => {
    this.CONSUME(t.OpenRound);
    const nodes = this.SUBRULE(this.nodes);
    this.CONSUME(t.CloseRound);
    return nodes;
  });

  private readonly nodes = this.RULE('nodes', (): tree.IndexedName[] => {
    const nodes: tree.IndexedName[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.Comma, ERR_MSG: 'a node', DEF: () => nodes.push(this.SUBRULE(this.node)) });
    return nodes;
  });

  private readonly node = this.RULE('node', (): tree.IndexedName => {
    return this.OR({
      ERR_MSG: 'a node',
      DEF: [
        { ALT: () => this.SUBRULE(this.indexedName) },
        { ALT: () => ({ ...this.name(this.CONSUME(t.Numeral)), indices: [] }) },
        { ALT: () => ({ text: tree.OPEN_END, at: this.place(this.CONSUME(t.Minus)), indices: [] }) },
      ],
    });
  });
}
