// Rings around hubs. On one ring no neighbour lies on another's edge, and each has its name on the outside.
const fewLeaves = 5; // need no ring
const ringStep = 22; // from one name to the next, down a ring's side

const neighboursOf = (node) => [...new Set(node.drawn.map((e) => other(e, node)))];
const leavesOf = (node) => neighboursOf(node).filter((n) => n.drawn.every((e) => other(e, n) === node));
const bearing = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

// gather sets all of a node's neighbours in a ring around it.
function gather(node) {
  setRing(node, neighboursOf(node), [], 110);
}

// fan sets the leaves of a hub in a ring, clear of its other edges.
function fan(hub) {
  const leaves = new Set(leavesOf(hub));
  if (leaves.size <= fewLeaves) return;
  const taken = neighboursOf(hub).filter((n) => !leaves.has(n)).map((n) => bearing(hub, n));
  setRing(hub, [...leaves], taken, idealLength(hub.drawn[0]));
}

// setRing spreads nodes round a hub in the order of their bearings, and avoids those that are taken.
// Names are wide and low, so nodes stand closer at the sides than at the top and bottom.
// A crowded ring leaves a gap at one side for the hub's own name.
function setRing(hub, ring, taken, leastReach) {
  const slices = 720, slice = (2 * Math.PI) / slices, angleOf = (k) => k * slice - Math.PI;
  const isNear = (a, b, within) => Math.cos(a - b) > Math.cos(within);
  const side = [Math.PI, 0].find((a) => !taken.some((b) => isNear(a, b, 0.5)));
  const barred = ring.length > 8 && side !== undefined ? [...taken, side] : taken;
  let total = 0;
  const roomUpTo = Array.from({ length: slices }, (_, k) => {
    const a = angleOf(k + 0.5);
    return (total += barred.some((b) => isNear(a, b, 0.3)) ? 0 : slice * Math.max(Math.abs(Math.cos(a)), 0.3));
  });
  if (total < 1.2) return; // Other edges leave it on all sides.
  const reach = Math.max(leastReach, (ringStep * ring.length) / total);
  let k = 0;
  ring.sort((a, b) => bearing(hub, a) - bearing(hub, b)).forEach((n, i) => {
    const wanted = (total * (i + 0.5)) / ring.length;
    while (roomUpTo[k] < wanted) k++;
    const before = roomUpTo[k - 1] ?? 0, angle = angleOf(k + (wanted - before) / (roomUpTo[k] - before));
    [n.x, n.y] = [hub.x + reach * Math.cos(angle), hub.y + reach * Math.sin(angle)];
  });
}
