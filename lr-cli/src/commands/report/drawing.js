// Trees and the automaton as SVG.

const LETTER = 7.9;
const LINE = 18;

function canvas(width, height, label, ...children) {
  const arrow = { id: "arrow", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 6, markerHeight: 6, orient: "auto" };
  const marker = svg("marker", arrow, svg("path", { d: "M0 0L8 4L0 8z" }));
  return svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": label }, marker, children);
}

// Trees side by side. A node has a `symbol`, and `children` unless it is a leaf.
function drawTrees(roots, label) {
  const all = roots.map((node) => ({ node, depth: 0 }));
  for (const box of all) {
    const children = box.node.children?.length === 0 ? [{ text: "ε" }] : (box.node.children ?? []);
    box.below = children.map((node) => ({ node, depth: box.depth + 1 }));
    box.text = box.node.text ?? nameOf(box.node.symbol);
    box.own = box.text.length * LETTER + 14;
    for (const child of box.below) all.push(child);
  }
  const total = (boxes) => boxes.reduce((sum, box) => sum + box.width, 0);
  for (const box of all.toReversed()) box.width = Math.max(box.own + 8, total(box.below));
  const place = (boxes, left) => boxes.forEach((box) => ((box.x = left + box.width / 2), (left += box.width)));
  place(all.slice(0, roots.length), 4);
  const top = (box) => 6 + box.depth * 44;
  const shapes = all.map((box) => {
    place(box.below, box.x - total(box.below) / 2);
    const kind = box.node.isMarked ? "chosen" : isTerminal(box.node.symbol) ? "token" : "";
    return svg("g", { class: kind },
      box.below.map((child) => svg("path", { d: `M${box.x} ${top(box) + 24}L${child.x} ${top(child)}` })),
      !box.node.text && svg("rect", { x: box.x - box.own / 2, y: top(box), width: box.own, height: 24, rx: 6 }),
      svg("text", { x: box.x, y: top(box) + 16, "text-anchor": "middle" }, box.text));
  });
  return canvas(total(all.slice(0, roots.length)) + 8, all.length ? top(all.at(-1)) + 30 : 0, label, shapes);
}

const WHOLE_AUTOMATON = 30;
const NEIGHBOURS = 8;
let predecessors;

// The states in columns: all by their distance from the start, or those around `chosen`.
function columnsAround(chosen) {
  const seen = new Set();
  const fresh = (states) => states.filter((state) => !seen.has(state) && seen.add(state));
  const after = (state) => transitions(state).map(([, target]) => target);
  if (grammar.states.length <= WHOLE_AUTOMATON) {
    const columns = [fresh([...Array(grammar.entries).keys()])];
    for (const column of columns) {
      const next = fresh(column.flatMap(after));
      if (next.length) columns.push(next);
    }
    if (seen.has(chosen)) return columns;
    // Precedence has cut it off from the start.
    seen.clear();
  }
  const own = fresh([chosen]);
  const later = fresh([...new Set(after(chosen))].slice(0, NEIGHBOURS));
  return [fresh(predecessorsOf(chosen).slice(0, NEIGHBOURS)), own, later].filter((column) => column.length);
}

function predecessorsOf(state) {
  if (!predecessors) {
    predecessors = grammar.states.map(() => []);
    grammar.states.forEach((_, from) => transitions(from).forEach(([, to]) => predecessors[to].push(from)));
  }
  return predecessors[state];
}

// An item, cut down to its rule and the part around its dot.
function shortItem([production, dot]) {
  const text = productionText(production, dot);
  if (text.length <= 44) return text;
  const head = `${nameOf(grammar.productions[production][0])} → `;
  const [body, room] = [text.slice(head.length), Math.max(20, 42 - head.length)];
  const from = Math.max(0, Math.min(body.indexOf("•") - (room >> 1), body.length - room));
  return `${head}${from ? "…" : ""}${body.slice(from, from + room)}${from + room < body.length ? "…" : ""}`;
}

// A box has all its completed items, since they are what the state does, and the first of the others.
function boxLines(state) {
  const items = itemsOf(state);
  const others = items.filter((item) => !isComplete(item));
  const hidden = others.length > 4 ? others.slice(3) : [];
  const shown = items.filter((item) => !hidden.includes(item));
  return [
    { text: `${state}`, kind: "title" },
    ...shown.map((item) => ({ text: shortItem(item), kind: isComplete(item) && "complete" })),
    ...(hidden.length ? [{ text: `and ${hidden.length} more`, kind: false }] : []),
  ];
}

function layOut(columns) {
  const boxes = new Map();
  let left = 12;
  const heights = columns.map((states, column) => {
    const own = states.map((state) => {
      const lines = boxLines(state);
      return { state, column, lines, height: lines.length * LINE + 10 };
    });
    const width = Math.max(...own.flatMap((box) => box.lines.map(({ text }) => text.length))) * LETTER + 18;
    const labels = states.flatMap(transitions).filter(([, to]) => columns[column + 1]?.includes(to));
    let y = 0;
    for (const box of own) {
      boxes.set(box.state, Object.assign(box, { x: left, y, width }));
      y += box.height + 18;
    }
    left += width + (column + 1 < columns.length ? 104 : 70) + LETTER * Math.max(0, ...labels.map(([symbol]) => nameOf(symbol).length));
    return y;
  });
  const height = Math.max(...heights) + 30;
  for (const box of boxes.values()) box.y += (height - heights[box.column]) / 2 + 14;
  return { boxes, width: left, height };
}

function drawEdge(from, to, symbol, isChosen) {
  const [y1, y2] = [from, to].map((box) => box.y + box.height / 2);
  const [right, backRight] = [from, to].map((box) => box.x + box.width);
  let d, label;
  if (to.column > from.column) {
    d = `M${right} ${y1}C${right + 70} ${y1} ${right + 40} ${y2} ${right + 90} ${y2}H${to.x}`;
    label = { x: to.x - 10, y: y2 - 6, "text-anchor": "end" };
  } else if (to.column === from.column) {
    // The further the target, the wider the arc, so that arcs nest and do not cross.
    const arc = right + 26 + Math.min(70, Math.abs(y2 - y1) / 4);
    const [out, back] = from === to ? [y1 + 8, y1 + 20] : [y1 + Math.sign(y2 - y1) * 10, y2 + Math.sign(y1 - y2) * 14];
    d = `M${right} ${out}C${arc} ${out} ${arc} ${back} ${right} ${back}`;
    label = from === to ? { x: right + 24, y: back } : { x: right + 8, y: back - 7 };
  } else {
    d = `M${from.x} ${y1 + 8}C${from.x - 50} ${y1 + 8} ${backRight + 50} ${y2 + 12} ${backRight} ${y2 + 12}`;
    label = { x: backRight + 12, y: y2 + 28 };
  }
  return svg("g", { class: isChosen ? "edge chosen" : "edge" }, svg("path", { d, "marker-end": "url(#arrow)" }), svg("text", label, nameOf(symbol)));
}

// Edges that lead back are drawn only for the chosen state; all at once would hide the rest.
function drawAutomaton(chosen) {
  const { boxes, width, height } = layOut(columnsAround(chosen));
  const edges = [...boxes.values()].flatMap((from) => transitions(from.state).map(([symbol, target]) => {
    const to = boxes.get(target);
    const isShown = to && (from.state === chosen || to.column === from.column + 1);
    return isShown && drawEdge(from, to, symbol, from.state === chosen);
  }));
  const nodes = [...boxes.values()].map(({ state, lines, x, y, width, height }) => {
    const kind = `${state === chosen ? "chosen" : ""} ${grammar.states[state].conflicts.length ? "conflict" : ""}`;
    return svg("a", { href: `#states/${state}`, class: kind, "aria-label": `State ${state}` },
      svg("rect", { x, y, width, height, rx: 8 }),
      lines.map(({ text, kind }, index) => svg("text", { x: x + 9, y: y + LINE * (index + 1), class: kind }, text)));
  });
  return canvas(width, height, "The automaton", edges, nodes);
}
