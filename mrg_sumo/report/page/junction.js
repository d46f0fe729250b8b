// What was chosen at the selected junction, and the Q-values behind it.
const OPTION_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555"];
const touching = data.nodes.map(() => new Set());
for (const { name, source, target } of links) if (name) for (const node of [source, target]) touching[node].add(name);

function junctionName(node) {
  const streets = [...touching[node]], id = data.nodes[node][0];
  return streets.length > 1 ? streets.join(" & ") : streets.length ? `${streets[0]}, node ${id}` : `Node ${id}`;
}

function linkName(number) {
  const { id, name, points } = links[number];
  const angle = Math.atan2(points.at(-2) - points[0], points[1] - points.at(-1));
  const arrow = "↑↗→↘↓↙←↖"[(Math.round((4 * angle) / Math.PI) + 8) % 8];
  return name ? `${name} ${arrow}` : data.labels.some((label) => label[3] === null) ? id : `${id} ${arrow}`;
}

function learner() {
  return panels.map((panel) => panel.select.value).find((name) => methods.get(name).decisions.length);
}

function selectJunction(node) {
  state.node = node;
  for (const panel of panels) panel.nodes.forEach((circle, i) => circle.classList.toggle("selected", i === node));
  drawJunction();
}

// The learner's decisions here, by the link that agents came on and where they were going.
function approaches(name, node) {
  const groups = new Map();
  for (const decision of name ? methods.get(name).decisions : []) {
    const [, link, goal, chosen] = decision;
    if (links[chosen].source !== node) continue;
    const title = `${link < 0 ? "starting here" : `arriving on ${linkName(link)}`}, bound for ${data.destinations[goal]}`;
    if (!groups.has(title)) groups.set(title, []);
    groups.get(title).push(decision);
  }
  return new Map([...groups].sort((a, b) => b[1].length - a[1].length));
}

function drawJunction() {
  if (state.node === null) return;
  const time = data.times[state.moment], name = learner(), groups = approaches(name, state.node);
  $("junction-name").textContent = junctionName(state.node);
  drawExits(time);
  const select = $("approach"), wanted = select.value, titles = [...groups.keys()];
  if (select.dataset.shows !== `${state.node} ${name}`) {
    select.dataset.shows = `${state.node} ${name}`;
    select.replaceChildren();
    for (const title of titles) make("option", { value: title }, select, `${title} (${groups.get(title).length})`);
    if (groups.has(wanted)) select.value = wanted;
  }
  $("values").hidden = !groups.size;
  $("no-values").hidden = groups.size > 0;
  if (groups.size) drawValues(name, groups.get(select.value), time);
}

function drawExits(time) {
  const table = $("exits"), names = panels.map((panel) => panel.select.value);
  table.replaceChildren();
  const head = make("tr", {}, table);
  for (const title of ["agents so far onto", ...names]) make("th", {}, head, title);
  links.forEach((link, number) => {
    if (link.source !== state.node) return;
    const row = make("tr", {}, table);
    make("td", {}, row, linkName(number));
    for (const name of names) {
      const took = (trip) => trip.some((value, i) => i % 2 && value === number && trip[i - 1] <= time);
      make("td", {}, row, methods.get(name).trips.filter(took).length);
    }
  });
}

// Agents who choose at one moment do so in turn, and are drawn side by side across that step.
function inTurn(decisions) {
  const counts = new Map(), turns = new Map();
  for (const [t] of decisions) counts.set(t, (counts.get(t) || 0) + 1);
  return decisions.map(([t, ...rest]) => {
    turns.set(t, (turns.get(t) ?? -1) + 1);
    return [t + (data.step * turns.get(t)) / counts.get(t), ...rest, t];
  });
}

function drawValues(name, recorded, time) {
  const decisions = inTurn(recorded);
  const svg = $("chart"), width = svg.clientWidth, height = 230, left = 62, bottom = height - 34;
  svg.replaceChildren();
  const values = decisions.flatMap((decision) => decision[4].map(([, q]) => q)), moments = decisions.map(([t]) => t);
  const span = (list, least) => {
    const low = Math.min(...list), high = Math.max(...list), margin = Math.max((high - low) * 0.08, least);
    return [low - margin, high + margin];
  };
  const [t0, t1] = span(moments, data.ofDay ? 1 : data.step / 4), [q0, q1] = span(values, 0.5);
  const x = (t) => left + ((t - t0) / (t1 - t0)) * (width - left - 16), y = (q) => bottom - ((q - q0) / (q1 - q0)) * (bottom - 8);
  for (const q of ticks(q0, q1)) {
    make("path", { d: `M${left} ${y(q)}H${width - 16}`, stroke: "#e8eaed" }, svg);
    make("text", { x: left - 6, y: y(q) + 4, "text-anchor": "end" }, svg, q);
  }
  const step = data.ofDay ? data.tickSteps.find((size) => t1 - t0 <= (size * width) / 90) : undefined;
  for (const t of ticks(t0, t1, step)) make("text", { x: x(t), y: bottom + 15, "text-anchor": "middle" }, svg, data.ofDay ? clock(t, step < 60) : t);
  make("text", { x: (left + width) / 2, y: height - 3, "text-anchor": "middle" }, svg, data.ofDay ? "time of day at the junction" : "time at the junction (s)");
  make("text", { transform: `translate(11 ${bottom / 2}) rotate(-90)`, "text-anchor": "middle" }, svg, "Q (higher is better)");
  if (t0 <= time && time <= t1) make("path", { d: `M${x(time)} 4V${bottom}`, stroke: "#1c2329", "stroke-dasharray": "3 3" }, svg);

  $("legend").replaceChildren();
  [...new Set(decisions.flatMap((decision) => decision[4].map(([link]) => link)))].forEach((option, i) => {
    const colour = OPTION_COLOURS[i % OPTION_COLOURS.length];
    const points = decisions.flatMap(([t, , , chosen, options]) =>
      options.filter(([link]) => link === option).map(([, q]) => [x(t), y(q), chosen === option])).sort((a, b) => a[0] - b[0]);
    make("path", { d: `M${points.map((point) => point.slice(0, 2).join(" ")).join("L")}`, stroke: colour, fill: "none", opacity: 0.5 }, svg);
    for (const [cx, cy, chosen] of points) make("circle", { cx, cy, r: 3.5, stroke: colour, fill: chosen ? colour : "#fff" }, svg);
    make("span", { class: "key", style: `--colour: ${colour}` }, $("legend"), linkName(option));
  });
  const [, , , chosen, , t] = decisions.reduce((a, b) => (Math.abs(b[0] - time) < Math.abs(a[0] - time) ? b : a));
  $("choice").textContent = `At ${clock(t)}, ${name} chose ${linkName(chosen)}. Filled dots are the choices made.`;
}

function ticks(low, high, step) {
  const size = 10 ** Math.floor(Math.log10((high - low) / 4));
  step ??= size * [1, 2, 5, 10].find((k) => (high - low) / (k * size) <= 6);
  const found = [];
  for (let i = Math.ceil(low / step); i * step <= high; i++) found.push(+(i * step).toPrecision(8));
  return found;
}

// Open during the first incident that begins or ends, at the junction where the learner's choices varied most.
const panels = data.pair.map(buildPanel);
const start = data.times[0], stop = data.times.at(-1);
const incident = data.incidents.find(([, begin, end]) => begin > start || end < stop);
const opening = incident ? Math.max((incident[1] + Math.min(incident[2], (start + stop) / 2)) / 2, incident[1]) : start + (stop - start) / 5;
state.moment = Math.max(data.times.findIndex((time) => time >= opening), 0);
$("slider").max = data.times.length - 1;
$("slider").oninput = (event) => { state.moment = +event.target.value; draw(); };
$("play").onclick = togglePlaying;
$("zoom-in").onclick = () => zoom(1 / 1.6);
$("zoom-out").onclick = () => zoom(1.6);
$("fit").onclick = fit;
$("approach").onchange = drawJunction;
window.onresize = () => setView(state.view);
fit();
const variety = data.nodes.map(() => 0);
for (const node of new Set(learner() ? methods.get(learner()).decisions.map((decision) => links[decision[3]].source) : [])) {
  const [busiest] = approaches(learner(), node).values(), counts = new Map();
  for (const [, , , chosen] of busiest) counts.set(chosen, (counts.get(chosen) || 0) + 1);
  // Among equals, the junction with the most choices to show.
  variety[node] = 2 + busiest.length - Math.max(...counts.values()) - 1 / busiest.length;
}
selectJunction(variety.indexOf(variety.reduce((a, b) => Math.max(a, b))));
