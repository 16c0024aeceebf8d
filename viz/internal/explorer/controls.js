// What the reader can do, by pointer and by keyboard.
const opening = 50; // the edges that a large graph opens on
const small = 100; // A graph of no more edges opens whole.

// update shows what the controls now ask for.
function update() {
  filter();
  pick();
  if (isEdge(chosen) && !shown.edges.includes(chosen)) chosen = null;
  arrange();
  present();
  frame();
}

// present brings the words and the picture up to date with what is chosen.
function present() {
  const around = isEdge(chosen) ? [chosen] : (chosen?.drawn ?? []);
  focused = new Set([chosen, ...around.flatMap((e) => [e.a, e.b])]);
  hovered = picture.camera = null;
  fillCard();
  fillStatus();
  moved();
}

// choose expands a node, explains an edge, or with null lets go of either.
function choose(thing) {
  chosen = thing;
  if (!thing || isEdge(thing)) return present();
  expand(thing);
  update();
}

function fit() {
  chosen = null;
  update();
}

function reset() {
  for (const select of $("filters").querySelectorAll("select")) select.selectedIndex = 0;
  $("variants").checked = true;
  $("size").value = edges.length > small ? opening : Infinity;
  $("search").value = "";
  opened.clear();
  fit();
}

// setUp loads a layer, and offers the filters that mean something for it.
function setUp(index) {
  load(index);
  $("source").textContent = (layer.source ?? []).join(" ");
  $("legend").src = "data:image/svg+xml;base64," + layer.legend;
  const sizes = [opening, 150, 400, 1500].filter((n) => n < edges.length);
  $("size").replaceChildren(...sizes.map((n) => new Option(`best ${commas(n)}`, n)), new Option("all", Infinity));
  $("module").replaceChildren(new Option("any", ""), ...(layer.modules ?? []).map((m) => new Option(m, m)));
  const has = (key) => edges.some((e) => e[key] !== undefined);
  const offered = {
    size: sizes.length, grade: has("grade"), q: has("q"), p: has("log10p") && !has("q"), sign: has("sign"),
    module: layer.modules, variants: edges.some(ofVariant),
  };
  for (const [id, offer] of Object.entries(offered)) $(id).parentElement.hidden = !offer;
}

// search shows a node whose name is the text or, on Enter, the best-connected one that holds it.
function search(entered) {
  const text = $("search").value.trim().toLowerCase();
  if (!text) return fit();
  const names = (n) => [n.name, ...(n.aliases ?? [])];
  const same = (name) => name.toLowerCase() === text, holds = (name) => name.toLowerCase().includes(text);
  const matches = busiestFirst(nodes.filter((n) => names(n).some(holds)), "edges");
  $("matches").replaceChildren(...matches.slice(0, 12).map((n) => new Option("", names(n).find(holds))));
  const exact = matches.find((n) => names(n).some(same));
  if (exact) return exact === chosen ? undefined : choose(exact);
  for (const test of matches.length ? [same] : [same, holds]) {
    for (const [list, why] of [[layer.isolated, "has no edges"], [layer.leftOut, "is outside the part that this view holds"]]) {
      const name = list?.find(test);
      if (name) return report(`${name} ${why}.`);
    }
  }
  if (entered && matches.length) return choose(matches[0]);
  report(matches.length ? `${count(matches.length, "node")} found; Enter shows the first.` : "This figure has no node of that name.");
}

function report(text) {
  if (chosen) choose(null);
  $("status").textContent = text;
}

let drag = null;
let engaged = window.top === window; // In a notebook the wheel scrolls the page until the view is clicked.
canvas.onpointerdown = (e) => {
  engaged = true;
  drag = { x: e.offsetX, y: e.offsetY, distance: 0 };
  canvas.setPointerCapture(e.pointerId);
};
canvas.onpointermove = (e) => {
  if (!drag) return hover(e.offsetX, e.offsetY);
  const dx = e.offsetX - drag.x, dy = e.offsetY - drag.y;
  drag = { x: e.offsetX, y: e.offsetY, distance: drag.distance + Math.hypot(dx, dy) };
  pan(dx, dy);
};
canvas.onpointerup = (e) => {
  if (drag?.distance < 4) choose(thingAt(e.offsetX, e.offsetY));
  drag = null;
};
canvas.onpointercancel = () => (drag = null);
canvas.onpointerleave = () => {
  engaged = window.top === window;
  $("tip").hidden = true;
  highlight(null);
};
canvas.addEventListener("wheel", (e) => {
  if (!engaged && !e.ctrlKey) return;
  e.preventDefault();
  zoom(Math.exp(-clamp(e.deltaY * (e.deltaMode ? 30 : 1), -150, 150) / 400), e.offsetX, e.offsetY);
}, { passive: false });

// onKeys runs the action of a key, and leaves to the browser its own shortcuts.
function onKeys(target, actions) {
  target.addEventListener("keydown", (e) => {
    if (!Object.hasOwn(actions, e.key) || e.ctrlKey || e.metaKey || e.altKey) return;
    e.preventDefault();
    actions[e.key]();
  });
}

function stepInCard(by) {
  const buttons = [...$("card").querySelectorAll("button")];
  buttons[clamp(buttons.indexOf(document.activeElement) + by, 0, buttons.length - 1)]?.focus();
}

onKeys(canvas, {
  ArrowLeft: () => pan(60, 0), ArrowRight: () => pan(-60, 0), ArrowUp: () => pan(0, 60), ArrowDown: () => pan(0, -60),
});
onKeys($("card"), { ArrowDown: () => stepInCard(1), ArrowUp: () => stepInCard(-1) });
onKeys(document.querySelector("main"), {
  "+": () => zoom(1.5), "=": () => zoom(1.5), "-": () => zoom(1 / 1.5), "/": () => $("search").focus(),
  Escape: () => {
    if ($("card").contains(document.activeElement)) $("card").focus(); // Its buttons are about to go.
    fit();
  },
});
$("in").onclick = () => zoom(1.5);
$("out").onclick = () => zoom(1 / 1.5);
$("fit").onclick = fit;
$("reset").onclick = reset;
$("filters").onchange = fit;
$("search").oninput = () => search(false);
$("search").onkeydown = (e) => {
  if (e.key === "Enter") search(true);
};
$("layers").onchange = (e) => {
  const name = chosen?.name;
  setUp(e.target.selectedIndex);
  reset();
  const same = name && nodes.find((n) => n.name === name);
  if (same) choose(same);
};

$("title").textContent = data.title ?? (data.layers.length === 1 ? (data.layers[0].title ?? "") : "");
document.title = $("title").textContent || document.title;
$("layers").hidden = data.layers.length < 2;
$("layers").append(...data.layers.map((l, i) => new Option(l.title ?? `Graph ${i + 1}`)));
fillNotes();
setUp(0);
let touched = false; // Until then the view is laid out afresh as the page around it settles.
for (const type of ["pointerdown", "keydown", "wheel", "change"]) addEventListener(type, () => (touched = true), true);
new ResizeObserver(() => {
  if (!canvas.clientWidth || !canvas.clientHeight) return;
  ({ clientWidth: width, clientHeight: height } = canvas);
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  picture.camera = null;
  if (touched && passing) moved();
  else reset();
}).observe(canvas);
