// Whether each reading of a record is within the pack's limits. The verdict is the server's.

import { evaluate, holds, scopeOf, scopesIn } from "./expressions.js";

export function limitsOn(subject, data) {
  const { guide } = subject;
  const member = subject.members?.get(data.element);
  const profile =
    member && (member.isNew ? guide.new_members[`${member.kind}/${member.faces}`] : guide.members[member.code]);
  return [...(guide.limits ?? []), ...(guide.profiles?.[profile] ?? [])].filter((limit) => limit.kind === data.kind);
}

/** Each has its `limit`, whether it `isGood`, and its `index` if the field is a list. What is not entered has none. */
export function marksOf(subject, data) {
  const whole = scopeOf(subject, data);
  return limitsOn(subject, data).flatMap((limit) => {
    const isList = Array.isArray(data[limit.field]);
    return (isList ? scopesIn(whole, limit.field) : [whole]).flatMap((scope, index) => {
      if (!holds(limit.where, scope)) return [];
      const [isGood, result] = [evaluate(limit.good, scope), evaluate(limit.result, scope)];
      const isOdd = limit.usual_most != null && scope.value > limit.usual_most;
      return isGood === undefined && !result
        ? []
        : [{ limit, isGood, isOdd, result, index: isList ? index : undefined }];
    });
  });
}

export const isBad = (mark) => mark.isGood === false && !mark.limit.advisory;
