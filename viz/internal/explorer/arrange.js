// Where the shown nodes stand. A small part of a large graph is laid out here, since
// at the places that came with the page its nodes would lie far apart.
const maxArranged = 2500, maxSettled = 400; // nodes in all, and in one connected part
const maxAtHome = 60; // A whole graph of no more keeps those places, if its layers share them or it has no large hub.
const largeHub = 12; // leaves

function arrange() {
  for (const n of shown.nodes) [n.x, n.y] = n.home;
  const atHome = nodes.length <= maxAtHome && (data.layers.length > 1 || shown.nodes.every((n) => leavesOf(n).length < largeHub));
  if (atHome || !shown.nodes.length) return;
  const parts = shown.nodes.length <= maxArranged ? components() : null;
  if (parts?.every((part) => part.length <= maxSettled)) {
    for (const part of parts) {
      settle(part);
      level(part);
      part.forEach(fan);
      separate(part);
    }
    // Names do not shrink with the picture, so one that is too large needs wider gaps.
    pack(parts, clamp(pack(parts, 1), 1, 1.6));
  }
  if (chosen && !isEdge(chosen)) gather(chosen);
}

// An edge is longer at a hub, whose neighbours need a wider ring.
const idealLength = (e) => clamp(40 + 4.5 * Math.max(e.a.drawn.length, e.b.drawn.length), 58, 260);

// reach maps each node that drawn edges connect to one to its distance, along a path of the fewest edges.
function reach(start) {
  const distance = new Map([[start, 0]]);
  for (const [n, d] of distance) {
    for (const e of n.drawn) if (!distance.has(other(e, n))) distance.set(other(e, n), d + idealLength(e));
  }
  return distance;
}

function components() {
  const seen = new Set(), parts = [];
  for (const n of shown.nodes) {
    if (seen.has(n)) continue;
    parts.push([...reach(n).keys()]);
    for (const member of parts.at(-1)) seen.add(member);
  }
  return parts;
}

// settle moves pairs of nodes towards their distance in the graph, by steps that shrink:
// stress minimisation by stochastic gradient descent, in a fixed order.
function settle(part) {
  const pairs = [], rounds = 40;
  part.forEach((a, i) => {
    const distance = reach(a);
    for (const b of part.slice(0, i)) pairs.push({ a, b, d: distance.get(b) });
    [a.x, a.y] = [30 * Math.sqrt(i) * Math.cos(2.4 * i), 30 * Math.sqrt(i) * Math.sin(2.4 * i)];
  });
  let seed = 1;
  for (let i = pairs.length - 1; i > 0; i--) {
    seed = (seed * 48271) % 2147483647;
    const j = seed % (i + 1);
    [pairs[i], pairs[j]] = [pairs[j], pairs[i]];
  }
  const first = pairs.reduce((most, p) => Math.max(most, p.d), 0) ** 2, last = 50;
  for (let round = 0; round < rounds; round++) {
    const rate = first * (last / first) ** (round / (rounds - 1));
    for (const { a, b, d } of pairs) {
      const dx = a.x - b.x, dy = a.y - b.y, length = Math.sqrt(dx * dx + dy * dy) || 1;
      const move = (Math.min(1, rate / (d * d)) * (length - d)) / (2 * length);
      a.x -= move * dx;
      a.y -= move * dy;
      b.x += move * dx;
      b.y += move * dy;
    }
  }
}

// level turns a part so that its long axis is horizontal. A short chain stands upright
// instead, causes above effects, which leaves room beside it for the names.
function level(part) {
  const mean = (of) => part.reduce((sum, n) => sum + of(n), 0) / part.length;
  const x = mean((n) => n.x), y = mean((n) => n.y), upright = part.length <= 4;
  const axis = Math.atan2(2 * mean((n) => (n.x - x) * (n.y - y)), mean((n) => (n.x - x) ** 2 - (n.y - y) ** 2)) / 2;
  const angle = axis + (upright ? Math.PI / 2 : 0), cos = Math.cos(angle), sin = Math.sin(angle);
  for (const n of part) [n.x, n.y] = [(n.x - x) * cos + (n.y - y) * sin, (n.y - y) * cos - (n.x - x) * sin];
  if (mean((n) => n.drawn.reduce((fall, e) => fall + e.b.y - e.a.y, 0)) < 0) for (const n of part) n.y = -n.y;
  if (!upright) for (const n of part) n.x *= 1.25;
}

// separate pushes apart nodes that leave each other no room for a name.
function separate(part) {
  const wide = 52, tall = 20;
  for (let round = 0; round < 20; round++) {
    part.forEach((a, i) => {
      for (let j = 0; j < i; j++) {
        const b = part[j], dx = a.x - b.x, dy = a.y - b.y, gap = Math.sqrt((dx / wide) ** 2 + (dy / tall) ** 2);
        if (gap >= 1 || gap === 0) continue;
        const push = (1 - gap) / gap / 2;
        [a.x, a.y, b.x, b.y] = [a.x + push * dx, a.y + push * dy, b.x - push * dx, b.y - push * dy];
      }
    });
  }
}

function bounds(list) {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const { x, y } of list) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return box;
}

// pack sets the parts in the shape of the canvas, tallest first, each as high and then as far left as it can go.
// It leaves room for names at a scale, and returns how many times too large for the canvas the whole is.
function pack(parts, scale) {
  const cell = 10;
  const boxes = parts.map((part) => {
    const { left, right, top, bottom } = bounds(part);
    const names = part.reduce((most, n) => Math.max(most, n.x + scale * labelWidth(n)), right);
    return { part, left, top, cells: Math.ceil((names - left + 38) / cell), tall: bottom - top + 32 };
  }).sort((a, b) => b.tall - a.tall);
  const place = (columns) => {
    const skyline = new Array(columns).fill(0);
    for (const box of boxes) {
      box.y = Infinity;
      for (let c = 0; c + box.cells <= columns; c++) {
        let y = 0;
        for (let k = c; k < c + box.cells && y < box.y; k++) y = Math.max(y, skyline[k]);
        if (y < box.y - cell) [box.x, box.y] = [c, y];
      }
      skyline.fill(box.y + box.tall, box.x, box.x + box.cells);
    }
    return Math.max((columns * cell) / width, Math.max(...skyline) / height);
  };
  const area = boxes.reduce((sum, box) => sum + box.cells * cell * box.tall, 0), widest = Math.max(...boxes.map((box) => box.cells));
  const tries = [0.9, 1, 1.1, 1.2, 1.35].map((k) => Math.max(widest, Math.ceil((k * Math.sqrt((area * width) / height)) / cell)));
  const sizes = tries.map(place);
  const excess = place(tries[sizes.indexOf(Math.min(...sizes))]);
  for (const box of boxes) {
    for (const n of box.part) [n.x, n.y] = [n.x - box.left + box.x * cell, n.y - box.top + box.y];
  }
  return excess;
}
