/**
 * Set to `true` on the prototype of a pipe or an interceptor, it tells the start-up check: "I enforce
 * classwire's declarations and those of class-validator and class-transformer, and a class of either
 * kind may nest one of the other".
 */
export const ENFORCES_BOTH_KINDS = Symbol.for('classwire.nest.enforcesBothKinds');
