// The views of the lexer, the rules and the automaton.

function lexerView() {
  const { figures, columns, rows } = grammar.patterns;
  return [
    html("p", { class: figures ? "faint" : "wrong" }, figures ?? "The lexer has errors, which cargo lr check shows."),
    html("div", { class: "scroll" }, html("table", { id: "patterns" },
      html("tr", {}, columns.map((name) => html("th", { scope: "col" }, name))),
      rows.map((row) => html("tr", {}, row.map((cell) => html("td", {}, cell)))))),
  ];
}

function rulesView() {
  const draw = (holder) => {
    if (holder.firstChild) return;
    const markup = harmless(grammar.diagrams[holder.dataset.rule].svg);
    const diagram = new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
    // The markup has line breaks around each text, which would push it off centre.
    for (const text of diagram.querySelectorAll("text")) text.textContent = text.textContent.trim();
    const [, , width, height] = diagram.getAttribute("viewBox").split(" ");
    holder.append(fill(diagram, { width, height }, []));
  };
  const near = new IntersectionObserver((seen) => seen.forEach((one) => one.isIntersecting && draw(one.target.lastChild)), { rootMargin: "1500px" });
  const sections = grammar.diagrams.map(({ name, parameters, isEntry, docs }, index) => {
    const title = parameters.length ? `${name}<${parameters.join(", ")}>` : name;
    const section = html("section", { class: "rule", id: `rule-${index}`, tabindex: -1 },
      html("h2", {}, title, isEntry && html("span", { class: "faint" }, " · entry point")),
      docs && html("p", { class: "docs" }, withCode(docs)),
      html("div", { class: "scroll", "data-rule": index }));
    if (index < 30) draw(section.lastChild);
    else near.observe(section);
    return section;
  });
  const filter = ({ target }) => sections.forEach((section, index) => {
    section.hidden = !grammar.diagrams[index].name.toLowerCase().includes(target.value.toLowerCase());
  });
  return [html("input", { type: "search", placeholder: "Find a rule", "aria-label": "Find a rule", input: filter }), sections];
}

function ruleLink(symbol, text) {
  const index = grammar.diagrams.findIndex(({ name }) => name === nameOf(symbol).split("<")[0]);
  return index < 0 ? text : html("a", { href: `#rules/${index}` }, text);
}

function actionCell(state, terminal) {
  const code = ({ shift, reduce, accept }) =>
    accept ? "acc" : reduce === undefined ? stateLink(shift, `s${shift}`) : html("span", { title: productionText(reduce) }, `r${reduce}`);
  const isConflict = grammar.states[state].conflicts.includes(terminal);
  return html("td", { class: isConflict && "wrong" }, joined(actions(state, terminal).map(code), "/"));
}

function wholeTable(chosen) {
  const row = (_, state) => html("tr", { class: state === chosen && "chosen" },
    html("th", { scope: "row" }, stateLink(state)),
    grammar.terminals.map((terminal) => actionCell(state, terminal)),
    grammar.rules.map((rule) => successor(state, rule)).map((to) => html("td", {}, to !== undefined && stateLink(to))));
  const head = ["state", ...[...grammar.terminals, ...grammar.rules].map(nameOf)];
  return html("section", {}, html("h2", {}, "ACTION and GOTO"), html("div", { class: "scroll" },
    html("table", {}, html("tr", {}, head.map((name) => html("th", { scope: "col" }, name))), grammar.states.map(row))));
}

function stateDetails(state) {
  const { reductions, conflicts } = grammar.states[state];
  const row = (on, what, isWrong) => html("tr", { class: isWrong && "wrong" }, html("td", { class: "long" }, on), html("td", {}, what));
  const reduction = ([production, list]) => grammar.lists[list].length > 0 && row(
    grammar.lists[list].map(nameOf).join(" "),
    production < grammar.entries ? "accept" : `reduce ${production}: ${productionText(production)}`,
    grammar.lists[list].some((terminal) => conflicts.includes(terminal)));
  const move = ([symbol, to]) => row(nameOf(symbol), stateLink(to, `${isTerminal(symbol) ? "shift" : "go to"} ${to}`), conflicts.includes(symbol));
  const before = predecessorsOf(state);
  return html("section", {},
    html("h2", {}, `State ${state}`),
    html("pre", {}, itemsOf(state).map(([production, dot]) => [ruleLink(grammar.productions[production][0], productionText(production, dot)), "\n"])),
    conflicts.length > 0 && html("p", { class: "wrong" }, `Conflicts on ${conflicts.map(nameOf).join(" ")}`),
    before.length > 0 && html("p", {}, "Reached from ", joined(before.slice(0, 12).map((from) => stateLink(from)), ", "), before.length > 12 && ` and ${before.length - 12} more`),
    html("table", {}, reductions.map(reduction), transitions(state).map(move)),
    settledView(settledIn(state), false));
}

function statesView(argument) {
  const state = grammar.states[Number(argument)] ? Number(argument) : grammar.start;
  const go = ({ target }) => (location.hash = `#states/${target.value}`);
  const isWhole = grammar.states.length <= WHOLE_AUTOMATON;
  return [
    html("div", { class: "row" },
      html("label", {}, "State ", html("input", { id: "state", type: "number", min: 0, max: grammar.states.length - 1, value: state, change: go })),
      html("span", { class: "faint" }, isWhole ? "Choose a state to see its edges that lead back." : `Up to ${NEIGHBOURS} neighbours on each side are drawn; all are listed below.`)),
    html("div", { class: "scroll framed" }, drawAutomaton(state)),
    html("div", { class: "columns" }, stateDetails(state), grammar.states.length * grammar.symbols.length <= 12000 && wholeTable(state)),
  ];
}
