// Stacks boxes in columns so that the arrows between them are short. It is a search by simulated
// annealing, which copes with hubs, chains and cycles alike, and always gives the same answer.

/**
 * @typedef {object} Box
 * @property {number} height With the gap below it.
 * @property {Box[]} targets
 * @property {number} column
 * @property {number} y
 */

/** Bounds the time: the trials, times the boxes and arrows that each of them measures. */
const mostWork = 1e7;
const trialsForEachBox = 1500;

/** Park and Miller's generator, as a source of numbers from 0 to 1. */
function seededRandom() {
  let state = 1;
  return () => {
    state = state * 48271 % 2147483647;
    return state / 2147483647;
  };
}

/**
 * In pixels, as are all costs.
 * @param {Box} from
 * @param {Box} to
 */
function arrowCost(from, to) {
  const across = Math.abs(to.column - from.column);
  const down = Math.abs(to.y - from.y - from.height / 4);
  const backwards = to.column < from.column ? 60 : 0;
  // An arrow that skips a column passes behind other boxes.
  return down + backwards + (across === 0 ? 200 : 350 * (across - 1));
}

/**
 * Gives each box its place, and tells how bad the whole is.
 * @param {Box[][]} columns
 * @param {Box[]} boxes
 */
function measure(columns, boxes) {
  columns.forEach((stack, column) => {
    let y = 0;
    for (const box of stack) {
      box.column = column;
      box.y = y;
      y += box.height;
    }
  });
  let cost = 0;
  boxes.forEach((box, rank) => {
    // Boxes rise, which evens out the columns, and the earlier ones rise more.
    cost += box.y * (1 - 0.3 * rank / boxes.length);
    for (const target of box.targets) {
      cost += target === box ? 0 : arrowCost(box, target);
    }
  });
  return cost;
}

/**
 * The columns after one box has been moved, or exchanged with another.
 * @param {Box[][]} columns
 * @param {Box[]} boxes
 * @param {() => number} random
 */
function variationOf(columns, boxes, random) {
  const below = (/** @type {number} */ limit) => Math.floor(random() * limit);
  const [box, other] = [boxes[below(boxes.length)], boxes[below(boxes.length)]];
  if (random() < 0.7) {
    const exchanged = (/** @type {Box} */ each) => (each === other ? box : each);
    return columns.map((stack) => stack.map((each) => (each === box ? other : exchanged(each))));
  }
  const varied = columns.map((stack) => stack.filter((each) => each !== box));
  const stack = varied[below(varied.length)];
  stack.splice(below(stack.length + 1), 0, box);
  return varied;
}

/**
 * Sets the `column` and `y` of each box, from 0.
 * @param {Box[]} boxes The more important first.
 * @param {number} columnCount
 */
export function place(boxes, columnCount) {
  const arrows = boxes.reduce((sum, { targets }) => sum + targets.length, 0);
  const affordable = Math.min(trialsForEachBox * boxes.length, mostWork / (boxes.length + arrows));
  const trials = arrows > 0 ? affordable : 0;
  const random = seededRandom();
  let columns = Array.from({ length: columnCount }, (_each, column) => {
    return boxes.filter((_box, rank) => rank % columnCount === column);
  });
  let cost = measure(columns, boxes);
  for (let trial = 0; trial < trials; ++trial) {
    const temperature = 300 * (1 - trial / trials) ** 2;
    const varied = variationOf(columns, boxes, random);
    const variedCost = measure(varied, boxes);
    if (random() < Math.exp((cost - variedCost) / temperature)) {
      [columns, cost] = [varied, variedCost];
    }
  }
  measure(columns.filter((stack) => stack.length > 0), boxes);
}
