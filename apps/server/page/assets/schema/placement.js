// Places boxes so that the arrows between them mostly run from left to right, and none overlap.

/**
 * @typedef {object} Box
 * @property {number} height
 * @property {Box[]} targets
 * @property {number} x
 * @property {number} y
 *
 * @typedef {object} Spacing
 * @property {number} width That of every box.
 * @property {number} columnGap
 * @property {number} rowGap
 */

/**
 * Each box with those that have an arrow to it or from it.
 * @param {Box[]} boxes
 */
function neighbourhoods(boxes) {
  const neighbours = new Map(boxes.map((box) => [box, /** @type {Set<Box>} */ (new Set())]));
  for (const box of boxes) {
    for (const target of box.targets.filter((other) => other !== box)) {
      neighbours.get(box)?.add(target);
      neighbours.get(target)?.add(box);
    }
  }
  return (/** @type {Box} */ box) => [...neighbours.get(box) ?? []];
}

/** @typedef {ReturnType<typeof neighbourhoods>} Neighbours */

/**
 * The connected groups, the largest first.
 * @param {Box[]} boxes
 * @param {Neighbours} neighboursOf
 */
function connectedGroups(boxes, neighboursOf) {
  const left = new Set(boxes);
  const groups = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const box of group) {
      left.delete(box);
      neighboursOf(box).forEach((neighbour) => group.add(neighbour));
    }
    groups.push([...group]);
  }
  return groups.sort((first, second) => second.length - first.length);
}

/**
 * Puts each box in a layer before its targets, and as near to them as can be. An arrow that would
 * close a cycle is passed over.
 * @param {Box[]} group
 */
function layersOf(group) {
  /** @type {Box[]} Each after its targets. */
  const order = [];
  const seen = new Set();
  /** @param {Box} box */
  function visit(box) {
    if (!seen.has(box)) {
      seen.add(box);
      box.targets.forEach(visit);
      order.push(box);
    }
  }
  group.forEach(visit);

  const ranks = new Map(order.map((box, rank) => [box, rank]));
  const depths = new Map(order.map((box) => [box, 0]));
  const forward = (/** @type {Box} */ box) => {
    return box.targets.filter((target) => Number(ranks.get(target)) < Number(ranks.get(box)));
  };
  const depthOf = (/** @type {Box} */ box) => depths.get(box) ?? 0;
  for (const box of [...order].reverse()) {
    forward(box).forEach((next) => depths.set(next, Math.max(depthOf(next), depthOf(box) + 1)));
  }
  for (const box of order.filter((each) => forward(each).length > 0)) {
    depths.set(box, Math.min(...forward(box).map(depthOf)) - 1);
  }
  /** @type {Box[][]} */
  const layers = [];
  group.forEach((box) => (layers[depthOf(box)] ??= []).push(box));
  return layers.filter(Boolean);
}

/**
 * Stacks each column's boxes in the order of their neighbours, which undoes most crossings.
 * @param {Box[][]} columns
 * @param {Neighbours} neighboursOf
 * @param {number} rowGap
 * @returns {number} The height of the tallest column, on which the others are centred.
 */
function stack(columns, neighboursOf, rowGap) {
  const heightOf = (/** @type {Box[]} */ column) => {
    return column.reduce((sum, box) => sum + box.height + rowGap, 0);
  };
  const tallest = Math.max(...columns.map(heightOf));
  const pull = (/** @type {Box} */ box) => {
    const neighbours = neighboursOf(box);
    return neighbours.reduce((sum, other) => sum + other.y, 0) / Math.max(neighbours.length, 1);
  };
  for (let sweep = 0; sweep < 4; ++sweep) {
    for (const column of columns) {
      column.sort((first, second) => pull(first) - pull(second));
      let y = (tallest - heightOf(column)) / 2;
      for (const box of column) {
        box.y = y;
        y += box.height + rowGap;
      }
    }
  }
  return tallest;
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {number} parts
 */
function split(items, parts) {
  const size = Math.ceil(items.length / parts);
  return Array.from({ length: Math.ceil(items.length / size) }, (_each, part) => {
    return items.slice(part * size, (part + 1) * size);
  });
}

/**
 * A group as blocks of columns. A tall layer takes several columns, and a long chain of layers
 * continues in the next block.
 * @param {Box[]} group
 * @param {number} mostColumns
 */
function blocksOf(group, mostColumns) {
  const longestColumn = Math.max(6, Math.ceil(1.5 * group.length / mostColumns));
  const columns = layersOf(group).flatMap((layer) => {
    return split(layer, Math.ceil(layer.length / longestColumn));
  });
  return split(columns, Math.ceil(columns.length / mostColumns));
}

/**
 * Sets the `x` and `y` of each box, from 0.
 * @param {Box[]} boxes
 * @param {Spacing} spacing
 * @param {number} mostColumns
 */
export function place(boxes, { width, columnGap, rowGap }, mostColumns) {
  const neighboursOf = neighbourhoods(boxes);
  const blocks = connectedGroups(boxes, neighboursOf)
    .flatMap((group) => blocksOf(group, mostColumns));
  // How far down each column of the sheet is taken. A block goes to the highest place that fits.
  const taken = Array(mostColumns).fill(0);
  for (const columns of blocks) {
    const height = stack(columns, neighboursOf, rowGap);
    const tops = taken.slice(columns.length - 1)
      .map((_each, first) => Math.max(...taken.slice(first, first + columns.length)));
    const top = Math.min(...tops);
    const first = tops.indexOf(top);
    columns.forEach((column, index) => column.forEach((box) => {
      box.x = (first + index) * (width + columnGap);
      box.y += top;
    }));
    taken.fill(top + height, first, first + columns.length);
  }
}
