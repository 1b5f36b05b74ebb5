// Finds where a plan spent its time, and where the planner guessed wrong.

/**
 * @typedef {object} PlanNode As /sparql gives it.
 * @property {string} name
 * @property {string} detail
 * @property {number} estimated_rows
 * @property {number} [actual_rows]
 * @property {number} [seconds]
 * @property {PlanNode[]} inputs
 *
 * @typedef {object} Operator
 * @property {PlanNode} node
 * @property {Operator[]} inputs
 * @property {number} ownSeconds Without those of its inputs.
 * @property {number} totalSeconds With them.
 * @property {boolean} overlapsInputs They took longer than it waited for them, as they do on
 *   several threads. Its own time is then unknown, and counts as none.
 * @property {number} surprise Actual rows over estimated ones, or 1 if that is not worth a look.
 */

const leastSurprise = 10;
const leastSurprisingRows = 100;

/** These read all of their input, whatever limit stands above them. */
const exhaustive = /^(Group|Sort|TopK)$/;

/**
 * The inputs whose time the server counts in an operator's own: those that it drives itself, as a
 * join does its right side, unlike the stage before it in its pipeline.
 * @param {string} name
 * @param {Operator[]} inputs
 */
function drivenInputs(name, inputs) {
  if (/^(Union|Sequence)$/.test(name)) {
    return inputs;
  }
  const drivesLast = exhaustive.test(name) ||
    /^(Distinct|Slice|PathClosure|(?!Index).*Join)$/.test(name);
  return drivesLast ? inputs.slice(-1) : [];
}

/** @param {Operator[]} operators */
function secondsOf(operators) {
  return operators.reduce((sum, { totalSeconds }) => sum + totalSeconds, 0);
}

/**
 * @param {PlanNode} node
 * @param {boolean} mayStopEarly
 */
function surpriseOf({ estimated_rows: estimated, actual_rows: actual }, mayStopEarly) {
  if (actual === undefined || Math.max(actual, estimated) < leastSurprisingRows) {
    return 1;
  }
  const ratio = Math.max(actual, 1) / Math.max(estimated, 1);
  return ratio >= leastSurprise || (ratio <= 1 / leastSurprise && !mayStopEarly) ? ratio : 1;
}

/**
 * @param {PlanNode} node
 * @param {boolean} mayStopEarly A limit above it may have had enough, which is no bad estimate.
 * @returns {Operator}
 */
export function assess(node, mayStopEarly = false) {
  const limitsInputs = /^(Slice|ExistsJoin)$/.test(node.name) ||
    (mayStopEarly && !exhaustive.test(node.name));
  const inputs = node.inputs.map((input) => assess(input, limitsInputs));
  const remainder = (node.seconds ?? 0) - secondsOf(drivenInputs(node.name, inputs));
  const ownSeconds = Math.max(0, remainder);
  return {
    node,
    inputs,
    ownSeconds,
    totalSeconds: ownSeconds + secondsOf(inputs),
    overlapsInputs: remainder < 0,
    surprise: surpriseOf(node, mayStopEarly),
  };
}
