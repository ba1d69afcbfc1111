// Names and expressions reach the page only as text nodes, and boards only as images.
"use strict";

const TYPING_PAUSE_MS = 350;
const $ = (id) => document.getElementById(id);

let view = {}; // the server's last account of the position
let front = [];
let picked = []; // the spots clicked so far in this move
let queue = Promise.resolve();
let pending = 0;
let typing = null;
let isMoving = false;

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

async function ask(action, request = {}) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" } };
  const response = await fetch(action, { ...options, body: JSON.stringify(request) }).catch(() => {
    throw new Error("gpgames does not answer: it has stopped, or the text is too long");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

// Tasks run in order, so that an old answer never replaces a newer one.
function run(task, messages = $("error")) {
  pending += 1;
  document.body.ariaBusy = "true";
  queue = queue
    .then(() => { messages.textContent = ""; return task(); })
    .catch((error) => { messages.textContent = error.message; })
    .finally(() => { pending -= 1; document.body.ariaBusy = String(pending > 0); });
}

async function change(action, request) {
  await follow(await ask(action, request));
}

async function follow(answer) {
  show(answer);
  if (view.waiting) show(await ask("reply"));
  await explain();
}

// The position

function show(answer) {
  view = answer;
  picked = [];
  const { svg, text } = view.board;
  $("status").textContent = view.status;
  $("picture").hidden = !svg;
  $("drawing").hidden = Boolean(svg);
  $("drawing").textContent = $("picture").alt = text;
  if (svg) $("picture").src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  $("position").textContent = view.position;
  $("log").replaceChildren(...view.log.map((line) => make("li", {}, line)));
  if (view.sides) showGame(); else showStep();
  if (view.player) showPlayer(view.player);
}

function showGame() {
  $("latest").textContent = view.log.slice(-3).join(" ");
  $("undo").disabled = !view.can_undo;
  if (!$("side").length) {
    $("side").append(...view.sides.map((side) => make("option", {}, side)));
    $("side").selectedIndex = view.side;
  }
  showChoices();
}

function showStep() {
  const steps = view.log.length;
  Object.assign($("step"), { max: steps, disabled: !steps });
  if (pending <= 1) $("step").value = view.step;
  $("latest").textContent =
    view.step < steps ? `Move ${view.step + 1} of ${steps}: ${view.log[view.step]}` : "";
}

function fittingWays(move) {
  return move.ways.filter((way) => picked.every((spot, at) => way[at] === spot));
}

function fittingMoves() {
  return view.moves.filter((move) => !picked.length || fittingWays(move).length);
}

function nextSpots() {
  const next = view.moves.flatMap(fittingWays).map((way) => way[picked.length]);
  const top = (spot) => view.spots[spot].y * view.board.width + view.spots[spot].x;
  return [...new Set(next)].filter((spot) => spot !== undefined).sort((a, b) => top(a) - top(b));
}

function showChoices() {
  const hadFocus = document.activeElement.closest("#spots, #moves, #status, #cancel");
  const next = nextSpots();
  const last = picked.slice(-1).filter((spot) => !next.includes(spot));
  $("spots").replaceChildren(
    ...next.map((spot) => spotButton(spot, "", () => pick(spot))),
    ...last.map((spot) => spotButton(spot, "picked", () => { picked.pop(); showChoices(); })),
  );
  $("moves").replaceChildren(
    ...fittingMoves().map(({ name }) => make("button", { onclick: () => play(name) }, name)),
  );
  $("cancel").hidden = !picked.length;
  showArrows();
  if (hadFocus) {
    const first = next.length ? $("spots").firstChild : $("moves").firstChild;
    (first ?? $("status")).focus({ preventScroll: true });
  }
}

function spotButton(index, className, onclick) {
  const { name, x, y, width, height } = view.spots[index];
  const across = (length) => `${(100 * length) / view.board.width}%`;
  const down = (length) => `${(100 * length) / view.board.height}%`;
  const button = make("button", { className, onclick, title: name });
  if (/^[a-z]\d/.test(name)) button.textContent = name; // numbered boards show their own
  button.ariaLabel = className ? `${name}, chosen` : name;
  Object.assign(button.style, {
    left: across(x), top: down(y), width: across(width), height: down(height),
  });
  return button;
}

// The pieces stay until the whole move is known, so lines show its steps so far.
function showArrows() {
  $("arrows").setAttribute("viewBox", `0 0 ${view.board.width ?? 1} ${view.board.height ?? 1}`);
  $("arrows").replaceChildren();
  for (let at = 1; at < picked.length; at += 2) {
    const line = document.createElementNS($("arrows").namespaceURI, "line");
    picked.slice(at - 1, at + 1).forEach((index, end) => {
      const { x, y, width, height } = view.spots[index];
      line.setAttribute(`x${end + 1}`, x + width / 2);
      line.setAttribute(`y${end + 1}`, y + height / 2);
    });
    $("arrows").append(line);
  }
}

function pick(spot) {
  if (isMoving) return;
  picked.push(spot);
  const fitting = fittingMoves();
  const isWhole = fitting.length === 1 && !nextSpots().length;
  if (isWhole) play(fitting[0].name); else showChoices();
}

function play(move) {
  if (isMoving) return; // a double click
  isMoving = true;
  const request = { move, ply: view.ply };
  run(() => ask("move", request).finally(() => { isMoving = false; }).then(follow));
}

// Arrow keys go to the nearest marked place in their direction.
function steer(event) {
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  if (!way[event.key]) return;
  event.preventDefault();
  const [across, down] = way[event.key];
  const here = event.target.getBoundingClientRect();
  const ahead = [...event.currentTarget.children].flatMap((button) => {
    const { x, y } = button.getBoundingClientRect();
    const along = (x - here.x) * across + (y - here.y) * down;
    const aside = Math.abs((x - here.x) * down + (y - here.y) * across);
    return along > 1 ? [{ button, distance: along + 2 * aside }] : [];
  });
  ahead.sort((a, b) => a.distance - b.distance)[0]?.button.focus();
}

function goTo(step) {
  $("step").value = step;
  run(async () => {
    const wanted = $("step").valueAsNumber; // a drag asks for many, and only the last matters
    if (wanted !== view.step) await change("step", { step: wanted });
  });
}

// The explanation

async function explain(versus = 1) {
  const subject = document.querySelector("[name=subject]:checked").value;
  showExplanation(subject === "off" ? {} : await ask("explain", { versus, last: subject === "last" }));
}

function row(tag, cells, isNumber) {
  const kinds = cells.map((_, at) => ({ className: isNumber(at) ? "number" : "" }));
  return make("tr", {}, ...cells.map((cell, at) => make(tag, kinds[at], cell)));
}

function showExplanation(found) {
  const { remarks = [], moves = [], terms = [] } = found;
  const hadFocus = $("ranking").contains(document.activeElement);
  $("remarks").textContent = remarks.join(" ");
  const rows = moves.map(({ move, value, line }, place) => {
    const compare = { onclick: () => run(() => explain(place)), title: "Compare with the best" };
    const button = make("button", place ? compare : { disabled: true }, move);
    const cells = row("td", [button, value, line.join(", ")], (at) => at === 1);
    cells.className = place === 0 || place === found.versus ? "compared" : "";
    return cells;
  });
  const heading = row("th", ["move", "value", "line expected"], (at) => at === 1);
  $("ranking").replaceChildren(...(rows.length ? [heading, ...rows] : []));
  if (hadFocus) rows[found.versus]?.querySelector("button").focus();
  $("reasons").hidden = !terms.length;
  if (terms.length) showReasons(found);
}

function showReasons({ title, pair, terms, rules, trees, meanings }) {
  $("reasons-title").textContent = title;
  const widest = Math.abs(terms[0].gap) || 1;
  const rows = terms.map(({ term, parts, gap }) => {
    const cells = row("td", [term, ...parts.slice(0, 2 * pair.length - 1)], (at) => at > 0);
    const words = [...new Set(term.split(/[\s()]+/))].filter((w) => Object.hasOwn(meanings, w));
    cells.title = words.map((word) => `${word}: ${meanings[word]}`).join("\n");
    const bar = make("div", { className: gap < 0 ? "bar against" : "bar" });
    bar.style.width = `${(100 * Math.abs(gap)) / widest}%`;
    cells.lastChild.append(bar);
    return cells;
  });
  const columns = ["term", ...pair, ...pair.slice(1).map(() => "difference")];
  $("terms").replaceChildren(row("th", columns, (at) => at > 0), ...rows);
  $("trees").replaceChildren(...pair.flatMap((move, at) => pathOf(move, rules[at], trees[at])));
  showMeanings($("meanings"), meanings);
}

function pathOf(move, rule, nodes) {
  const parts = rule ? [make("p", {}, `After ${move}, the policy takes ${rule}.`)] : [];
  if (nodes.length < 2) return parts;
  const lines = nodes.map(([depth, text, value]) => `${"  ".repeat(depth)}${text} → ${value}`);
  const summary = make("summary", {}, `The tree where ${move}'s line ends`);
  return [...parts, make("details", {}, summary, make("pre", {}, lines.join("\n")))];
}

function showMeanings(list, meanings) {
  const entries = Object.entries(meanings);
  list.replaceChildren(...entries.flatMap(([k, v]) => [make("dt", {}, k), make("dd", {}, v)]));
}

// The player

function showPlayer({ name, text, place }) {
  $("player").textContent = name;
  if (name !== "edited" || !$("text").value) $("text").value = text;
  if (place !== null && pending <= 1) $("size").value = place;
  const point = front[place];
  $("point").textContent = $("size").ariaValueText = point
    ? `${point.size} nodes, with a validation score of ${point.score}`
    : "This player is not on the front.";
}

function edited() {
  clearTimeout(typing);
  const send = () => change("edit", { text: $("text").value });
  typing = setTimeout(() => run(send, $("mistake")), TYPING_PAUSE_MS);
}

function choose(request) {
  clearTimeout(typing);
  run(() => change("choose", request), $("mistake"));
}

$("undo").onclick = () => run(() => change("undo"));
$("restart").onclick = () => run(() => change("restart", { side: $("side").value }));
$("cancel").onclick = () => { picked = []; showChoices(); };
$("spots").onkeydown = $("moves").onkeydown = steer;
$("play").onkeydown = (event) => event.key === "Escape" && picked.length ? $("cancel").click() : true;
$("step").oninput = () => goTo($("step").valueAsNumber);
$("back").onclick = () => goTo($("step").valueAsNumber - 1);
$("forward").onclick = () => goTo($("step").valueAsNumber + 1);
$("solve").onclick = () => run(() => change("solve", { text: $("instance").value }));
$("text").oninput = edited;
$("size").oninput = () => choose({ place: $("size").valueAsNumber });
$("reset").onclick = () => choose({});
for (const radio of document.getElementsByName("subject")) radio.onchange = () => run(explain);

run(async () => {
  const first = await ask("open");
  front = first.front;
  document.title = `${first.game.name} · gpgames`;
  $("name").textContent = first.game.name;
  $("summary").textContent = first.game.summary;
  for (const part of document.querySelectorAll("[data-kind]")) {
    part.hidden = part.dataset.kind !== first.game.kind;
  }
  $("front").hidden = front.length < 2;
  $("size").max = front.length - 1;
  $("instance").placeholder = first.position;
  showMeanings($("terminals"), first.terminals);
  await follow(first);
});
