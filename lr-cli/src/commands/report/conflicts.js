// The view of the conflicts: those that are left, and those that have been settled.

// Beyond so many, a settled conflict is drawn only when it is opened.
const OPEN_DECISIONS = 24;

// Source lines, with a row under a line for each of its marks.
function excerpt(marks) {
  const numbers = [...new Set(marks.map(([line]) => line))].sort((a, b) => a - b);
  const row = (number, ...content) => html("div", {}, html("span", { class: "number" }, number), content);
  const rows = numbers.map((number, index) => {
    const text = grammar.lines[number];
    // Hidden text lines a mark up, whatever the widths of tabs and letters are.
    const under = ([, from, to, label]) => row("",
      html("span", { class: "unseen" }, text.slice(0, from)),
      html("span", { class: "underline" }, html("span", { class: "unseen" }, text.slice(from, to) || " ")),
      label && html("span", { class: "label" }, " ", withCode(label)));
    const own = marks.filter(([line, from]) => line === number && from !== undefined);
    return [index > 0 && numbers[index - 1] < number - 1 && row("⋮"), row(number, html("span", { class: "line" }, text)), own.map(under)];
  });
  return html("figure", { class: "excerpt" }, html("figcaption", {}, grammar.file), html("pre", {}, rows));
}

// One production's conflicts that one cause has settled. `cells` are pairs of a state and a terminal.
function decisionView({ verdict, cause, cells }, isOpen) {
  const { words, marks } = grammar.causes[cause];
  const [states, terminals] = [0, 1].map((part) => [...new Set(cells.map((cell) => cell[part]))]);
  const details = html("details", { class: "decision", open: isOpen && "" },
    html("summary", {}, "Before ", joined(terminals.map((terminal) => html("code", {}, nameOf(terminal))), " "), ": ",
      html("strong", {}, verdict), html("span", { class: "faint" }, ", by ", withCode(words))));
  const draw = () => details.children.length === 1 && details.append(excerpt(marks),
    html("p", {}, states.length > 1 ? "In states " : "In state ", joined(states.map((state) => stateLink(state)), ", ")));
  if (isOpen) draw();
  else details.addEventListener("toggle", draw);
  return details;
}

// They are in the order of their productions.
function settledView(decisions, mayOpen) {
  const isOpen = mayOpen && decisions.length <= OPEN_DECISIONS;
  return decisions.length > 0 && html("section", { id: "settled" }, html("h2", {}, "Settled conflicts"),
    decisions.map((decision, index) => [
      decisions[index - 1]?.production !== decision.production &&
        html("h3", {}, "Where ", html("code", {}, productionText(decision.production)), " could end"),
      decisionView(decision, isOpen),
    ]));
}

function settledIn(state) {
  const own = grammar.settled.map((decision) => ({ ...decision, cells: decision.cells.filter((cell) => cell[0] === state) }));
  return own.filter(({ cells }) => cells.length);
}

function conflictsView() {
  const linked = ({ nodes, root }) => {
    const copies = nodes.map((node) => ({ ...node }));
    for (const copy of copies) copy.children = copy.children?.map((child) => copies[child]);
    return copies[root];
  };
  const section = ({ state, message, marks, details, help, trees }) => html("section", { class: "conflict" },
    html("h2", { class: "wrong" }, withCode(message)),
    excerpt(marks),
    html("pre", {}, details.join("\n")),
    help.map((text) => text.split("\n")).map(([first, ...rest]) =>
      [html("p", {}, "Help: ", withCode(first)), rest.length > 0 && html("pre", {}, rest.join("\n"))]),
    html("p", {}, stateLink(state, `See state ${state}`)),
    html("div", { class: "columns" }, trees.map((tree, index) =>
      html("div", { class: "scroll" }, html("p", { class: "faint" }, details[index]?.split(": ")[0]), drawTrees([linked(tree)], `Derivation ${index + 1}`)))));
  const states = grammar.states.flatMap(({ conflicts }, state) => (conflicts.length ? [stateLink(state)] : []));
  const none = grammar.settled.length ? "No conflict is left." : "The grammar has no conflicts.";
  return [html("p", {}, states.length ? ["States with conflicts: ", joined(states, ", ")] : none), grammar.conflicts.map(section), settledView(grammar.settled, true)];
}
