// The moving map: two methods side by side. Names from files only ever become textContent.
const data = JSON.parse(document.getElementById("playback").textContent);
const $ = (id) => document.getElementById(id);
const links = data.links.map(([id, name, source, target, time, points]) => ({ id, name, source, target, time, points }));
const methods = new Map(data.methods);
const QUEUE_COLOURS = ["#c3cad1", "#f2d264", "#f0a03c", "#dd5a26", "#8f1212"];
const state = { moment: 0, node: null, view: null, timer: null };

// As the figures write it: a time of day, with hours that run on past midnight, or else seconds.
function clock(time, withSeconds = true) {
  if (!data.ofDay) return `${time} s`;
  const whole = Math.round(time), parts = [whole / 3600, (whole / 60) % 60, whole % 60];
  return parts.slice(0, withSeconds ? 3 : 2).map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
}

function make(tag, attributes, parent, text) {
  const inSvg = tag === "svg" || parent instanceof SVGElement;
  const element = inSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

function pointAlong({ points }, share) {
  const lengths = [];
  for (let i = 2; i < points.length; i += 2) lengths.push(Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]));
  let left = share * lengths.reduce((a, b) => a + b, 0), i = 0;
  while (i < lengths.length - 1 && left > lengths[i]) left -= lengths[i++];
  const part = lengths[i] ? left / lengths[i] : 0;
  return [0, 1].map((axis) => points[2 * i + axis] + part * (points[2 * i + 2 + axis] - points[2 * i + axis]));
}

// The record has only when an agent entered and left each link. She is drawn driving at free flow
// until she reaches her place in the queue.
function agentDots(method, time) {
  const onLink = new Map();
  for (const trip of method.trips) {
    let i = 1;
    while (i < trip.length && trip[i + 1] <= time) i += 2;
    if (time < trip[0] || i >= trip.length || trip[i] < 0) continue;
    if (!onLink.has(trip[i])) onLink.set(trip[i], []);
    onLink.get(trip[i]).push({ enter: trip[i - 1], leave: trip[i + 1] });
  }
  const dots = [];
  for (const [link, agents] of onLink) {
    agents.sort((a, b) => a.leave - b.leave).forEach(({ enter }, place) => {
      const share = Math.min((time - enter) / (links[link].time || 1), 0.92 - (0.84 * place) / Math.max(agents.length, 6));
      dots.push(pointAlong(links[link], share));
    });
  }
  return dots;
}

function buildPanel(name) {
  const box = make("div", { class: "panel" }, $("panels"));
  const head = make("div", { class: "panel-head" }, box);
  const select = make("select", { "aria-label": "Method shown" }, head);
  for (const other of methods.keys()) make("option", { value: other }, select, other);
  select.value = name;
  select.onchange = draw;
  const status = make("span", { class: "note status" }, head);
  const svg = make("svg", { class: "map", role: "group", "aria-label": "Map" }, box);
  const roads = QUEUE_COLOURS.map((stroke, level) => make("path", { class: "road", stroke, "stroke-width": level ? 2.6 + level * 0.4 : 1.6 }, svg));
  const labels = data.labels.map(([text, x, y, angle]) =>
    make("text", { class: "label", x, y, dy: angle === null ? "-0.9em" : "-0.45em", transform: `rotate(${-(angle || 0)} ${x} ${y})` }, svg, text));
  const rings = make("path", { class: "road", stroke: "#fff", "stroke-width": 9 }, svg);
  const dots = make("path", { class: "road agents", "stroke-width": 6.5 }, svg);
  const nodes = data.nodes.map(([, cx, cy], node) => {
    const circle = make("circle", { class: "junction", cx, cy, "data-node": node }, svg);
    make("title", {}, circle, junctionName(node));
    circle.onclick = () => selectJunction(node);
    return circle;
  });
  const crosses = make("g", {}, svg);
  allowDragging(svg);
  return { select, status, svg, roads, rings, dots, nodes, labels, crosses };
}

function draw() {
  const time = data.times[state.moment];
  const active = data.incidents.filter(([, begin, end]) => begin <= time && time < end);
  const crossed = new Set(active.map(([link]) => link)), size = crossed.size > 8 ? 0.55 : 1;
  $("slider").value = state.moment;
  $("slider").setAttribute("aria-valuetext", clock(time));
  $("clock").textContent = clock(time) + (active.length > 1 ? ` · ${active.length} incidents` : active.length ? " · incident" : "");
  for (const panel of panels) {
    const method = methods.get(panel.select.value);
    method.levels ??= atob(method.queues);
    const paths = QUEUE_COLOURS.map(() => "");
    links.forEach((link, i) => { paths[method.levels.charCodeAt(state.moment * links.length + i)] += `M${link.points.join(" ")}`; });
    panel.roads.forEach((road, level) => road.setAttribute("d", paths[level]));
    const dots = agentDots(method, time).map(([x, y]) => `M${x.toFixed()} ${y.toFixed()}h1`).join("");
    for (const path of [panel.rings, panel.dots]) path.setAttribute("d", dots);
    panel.status.textContent = `${method.arrivals[state.moment].toLocaleString("en")} of ${data.agents.toLocaleString("en")} ${data.agents === 1 ? "agent" : "agents"} arrived`;
    panel.crosses.replaceChildren();
    const arm = 7 * size * unitsPerPixel(panel.svg);
    const d = [...crossed].map((link) => pointAlong(links[link], 0.5))
      .map(([x, y]) => `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`).join("");
    if (d) for (const [stroke, width] of [["#fff", 7], ["#000", 3.5]]) make("path", { class: "road incident", d, stroke, "stroke-width": width * size }, panel.crosses);
  }
  drawJunction();
}

const unitsPerPixel = (svg) => Math.max(state.view.width / (svg.clientWidth || 1), state.view.height / (svg.clientHeight || 1));

function setView(view) {
  state.view = view;
  for (const { svg, nodes, labels } of panels) {
    svg.setAttribute("viewBox", `${view.x - view.width / 2} ${view.y - view.height / 2} ${view.width} ${view.height}`);
    const unit = unitsPerPixel(svg), small = svg.clientWidth < 420;
    for (const node of nodes) node.setAttribute("r", 7 * unit);
    labels.forEach((label, i) => {
      label.setAttribute("font-size", (data.labels[i][3] === null ? 13 : small ? 8 : 9.5) * unit);
      label.setAttribute("stroke-width", 2.5 * unit);
    });
  }
  draw();
}

function fit() {
  const [width, height] = data.extent;
  for (const { svg } of panels) svg.style.aspectRatio = Math.min(Math.max((width + 1000) / (height + 1000), 0.8), 2.6);
  setView({ x: width / 2, y: height / 2, width: width + 1000, height: height + 1000 });
}

function zoom(factor) {
  const [, x, y] = state.node === null ? [null, state.view.x, state.view.y] : data.nodes[state.node];
  setView({ x, y, width: state.view.width * factor, height: state.view.height * factor });
}

function allowDragging(svg) {
  let last = null;
  svg.onpointerdown = (event) => { last = event; };
  svg.onpointerup = svg.onpointerleave = () => { last = null; };
  svg.onpointermove = (event) => {
    if (!last || Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY) < 4) return;
    const unit = unitsPerPixel(svg), { x, y } = state.view;
    setView({ ...state.view, x: x - (event.clientX - last.clientX) * unit, y: y - (event.clientY - last.clientY) * unit });
    last = event;
  };
}

function togglePlaying() {
  state.timer = state.timer ? clearInterval(state.timer) : setInterval(() => {
    state.moment = (state.moment + 1) % data.times.length;
    draw();
  }, Math.max(120, 12000 / data.times.length));
  $("play").textContent = state.timer ? "Pause" : "Play";
}
