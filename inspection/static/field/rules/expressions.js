// Evaluates the server's expressions: see acceptance/expressions.py. What has not been entered is undefined, and so
// is whatever depends on it.

import { Exact } from "./exact.js";

const onNumbers = (operate) => (operands) => {
  const numbers = operands.map(Exact.of);
  return numbers.includes(undefined) ? undefined : operate(...numbers);
};
const decidedBy = (decisive) => (operands) => {
  if (operands.includes(decisive)) return decisive;
  return operands.every((each) => each === !decisive) ? !decisive : undefined;
};

const OPERATORS = {
  number: onNumbers((number) => number),
  field: ([name], scope) => scope[name] ?? undefined,
  given: ([name], scope) => scope[name] != null,
  in: ([value, ...choices]) => (value === undefined ? undefined : choices.map(String).includes(String(value))),
  all: decidedBy(false),
  any: decidedBy(true),
  not: ([value]) => (value === undefined ? undefined : !value),
  if: ([condition, then, otherwise]) => (condition === undefined ? undefined : condition ? then : otherwise),
  pick: ([key, options], scope) => (Object.hasOwn(options, key) ? evaluate(options[key], scope) : undefined),
  "<=": onNumbers((left, right) => left.isAtMost(right)),
  "*": onNumbers((left, right) => left.times(right)),
  "/": onNumbers((left, right) => left.over(right)),
  min: onNumbers((left, right) => (left.isAtMost(right) ? left : right)),
};

export function evaluate(expression, scope) {
  if (!Array.isArray(expression)) return expression;
  const [operator, ...operands] = expression;
  // An operator from a newer server marks nothing, good or bad, until the app is updated.
  return OPERATORS[operator]?.(
    operands.map((operand) => evaluate(operand, scope)),
    scope,
  );
}

export const holds = (expression, scope) => evaluate(expression, scope) === true;

/** What expressions read of a record: its own fields, and its member's. */
export function scopeOf(subject, data) {
  const member = subject.members?.get(data.element);
  return { floor: member?.floor, area_m2: member?.area_m2, faces: member?.faces, member_kind: member?.kind, ...data };
}

/** A scope for each entry of one of its lists. */
export function scopesIn(scope, list) {
  const entries = Array.isArray(scope[list]) ? scope[list] : [];
  return Array.from(entries, (entry) => ({ ...scope, ...(typeof entry === "object" ? entry : { value: entry }) }));
}
