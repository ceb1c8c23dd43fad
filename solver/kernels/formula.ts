import jsep from 'jsep';
import { apply, mul, neg, operations, sum, type Expr, type Operation } from './expression.ts';

jsep.addBinaryOp('^', 11, true);
jsep.addBinaryOp('**', 11, true);

/** The parser forgets parentheses, which tell (-x)^2 from -x^2. */
const parenthesised = new WeakSet<jsep.Expression>();
jsep.hooks.add('gobble-token', function (this: jsep.HookScope, env: { node?: jsep.Expression }) {
  if (this.char !== '(') return;
  env.node = this.gobbleGroup();
  if (!env.node) this.throwError('Empty parentheses');
  parenthesised.add(env.node);
});

export class FormulaError extends Error {}

const not = (a: Expr): Expr => apply('equal', a, 0);
const binary = (op: Operation) => (a: Expr, b: Expr) => apply(op, a, b);

const operators: Record<string, (a: Expr, b: Expr) => Expr> = {
  '+': binary('add'),
  '-': binary('sub'),
  '*': binary('mul'),
  '/': binary('div'),
  '%': binary('mod'),
  '^': binary('pow'),
  '**': binary('pow'),
  '<': binary('less'),
  '<=': binary('lessOrEqual'),
  '>': (a, b) => apply('less', b, a),
  '>=': (a, b) => apply('lessOrEqual', b, a),
  '==': binary('equal'),
  '!=': (a, b) => not(apply('equal', a, b)),
  '&&': (a, b) => apply('select', a, not(not(b)), 0),
  '||': (a, b) => apply('select', a, 1, not(not(b))),
};

const fixedArity =
  'abs sqrt cbrt pow exp log log10 sin cos tan asin acos atan atan2 sinh cosh tanh sign floor ceil round mod';

const variadic: Record<string, (args: Expr[]) => Expr> = {
  min: (args) => args.reduce(binary('min')),
  max: (args) => args.reduce(binary('max')),
  hypot: (args) => apply('sqrt', sum(args.map((arg) => mul(arg, arg)))),
};

function call(name: string, args: Expr[]): Expr {
  if (Object.hasOwn(variadic, name)) {
    if (args.length < 2) throw new FormulaError(`${name} takes two or more arguments`);
    return variadic[name](args);
  }
  const known = fixedArity.split(' ');
  if (!known.includes(name)) {
    const allowed = [...known, ...Object.keys(variadic)].join(', ');
    throw new FormulaError(`unknown function "${name}"; allowed: ${allowed}`);
  }
  const arity = operations[name as Operation].length;
  if (args.length !== arity) {
    throw new FormulaError(`${name} takes ${arity === 1 ? 'one argument' : 'two arguments'}`);
  }
  return apply(name as Operation, ...args);
}

function trace(tree: jsep.Expression, names: ReadonlyMap<string, Expr>): Expr {
  const node = tree as jsep.CoreExpression;
  const visit = (child: jsep.Expression): Expr => trace(child, names);
  switch (node.type) {
    case 'Literal':
      if (typeof node.value !== 'number') throw new FormulaError(`${node.raw} is not a number`);
      return node.value;
    case 'Identifier': {
      const value = names.get(node.name);
      if (value !== undefined) return value;
      throw new FormulaError(
        `unknown name "${node.name}"; allowed: ${[...names.keys()].join(', ')}`,
      );
    }
    case 'UnaryExpression':
      if (node.operator === '-') return neg(visit(node.argument));
      if (node.operator === '+') return visit(node.argument);
      if (node.operator === '!') return not(visit(node.argument));
      throw new FormulaError(`unknown operator "${node.operator}"`);
    case 'BinaryExpression': {
      const left = node.left as jsep.CoreExpression;
      const isPower = node.operator === '^' || node.operator === '**';
      if (isPower && left.type === 'UnaryExpression' && !parenthesised.has(left)) {
        return visit({ ...left, argument: { ...node, left: left.argument } });
      }
      if (!(node.operator in operators))
        throw new FormulaError(`unknown operator "${node.operator}"`);
      return operators[node.operator](visit(left), visit(node.right));
    }
    case 'ConditionalExpression':
      return apply('select', visit(node.test), visit(node.consequent), visit(node.alternate));
    case 'CallExpression':
      if (node.callee.type !== 'Identifier')
        throw new FormulaError('an operator is missing before "("');
      return call(String(node.callee.name), node.arguments.map(visit));
    default:
      throw new FormulaError(
        'expected one arithmetic expression; is an operator such as * missing?',
      );
  }
}

/** Parses a formula into a graph. The text is never run as code. */
export function traceFormula(text: string, names: ReadonlyMap<string, Expr>): Expr {
  let tree: jsep.Expression;
  try {
    tree = jsep(text);
  } catch (error) {
    throw new FormulaError((error as Error).message);
  }
  return trace(tree, names);
}

const templates = new WeakMap<TemplateStringsArray, jsep.Expression>();

/** Arithmetic on traced values, written as in a textbook: math`${rho} * ${u}^2 / 2`. */
export function math(strings: TemplateStringsArray, ...values: Expr[]): Expr {
  let tree = templates.get(strings);
  if (!tree) {
    tree = jsep(strings.reduce((text, part, i) => `${text}$${i - 1}${part}`));
    templates.set(strings, tree);
  }
  return trace(tree, new Map(values.map((value, i) => [`$${i}`, value])));
}
