// The view of a parse.

const usable = grammar.terminals.filter((terminal) => terminal > ERROR);

// The terminals that `text` names, up to the first word that names none.
function terminalsIn(text) {
  const words = text.split(/\s+/).filter(Boolean);
  const found = words.map((word) => usable.find((terminal) => nameOf(terminal) === word) ?? usable.find((terminal) => `"${nameOf(terminal)}"` === word));
  const unknown = found.indexOf(undefined);
  return unknown < 0 ? { terminals: found, complaint: "" } : { terminals: found.slice(0, unknown), complaint: `“${words[unknown]}” is not a terminal.` };
}

function momentView({ moments, terminals, live }, index) {
  const moment = moments[index];
  const entries = [];
  for (let entry = moment.top; entry; entry = entry.below) entries.push(entry);
  entries.reverse();
  const action = moments[index + 1]?.action;
  const takes = (terminal) => advance({ stacks: new Map(), left: MAX_MOMENTS }, live, terminal).length;
  const possible = () => grammar.terminals.filter((terminal) => terminal !== ERROR && takes(terminal)).map(nameOf);
  const next = action ? (action.reduce === undefined ? `shift ${action.shift}` : `reduce ${action.reduce}: ${productionText(action.reduce)}`)
    : moment.isAccepted ? "accept" : moment.isCut ? `stopped: this page tries at most ${MAX_MOMENTS} steps` : `error: this stack takes only ${possible().join(" ")}`;
  const isWrong = !action && !moment.isAccepted;
  const chip = (symbol) => html("span", { class: isTerminal(symbol) ? "chip token" : "chip" }, nameOf(symbol));
  const line = (label, id, ...content) => html("div", { class: "row", id }, html("strong", { style: "width: 4em" }, label), content);
  return [
    line("Stack", "stack", entries.map(({ node, state }) => [node && chip(node.symbol), html("span", { class: "mono" }, stateLink(state))])),
    line("Input", "input", [...terminals, END].slice(moment.read).map(chip)),
    line("Next", "action", html("span", { class: isWrong ? "mono wrong" : "mono" }, next)),
    html("div", { class: "scroll", id: "trees" }, drawTrees(entries.slice(1).map(({ node }) => node), "The trees so far")),
  ];
}

function parseView() {
  let run, index;
  const shown = html("div", { "aria-live": "polite" });
  const position = html("span", { class: "faint" });
  const alert = html("span", { class: "wrong", role: "alert" });
  const show = (wanted) => {
    index = Math.max(0, Math.min(wanted, run.moments.length - 1));
    position.textContent = `step ${index + 1} of ${run.moments.length}`;
    shown.replaceChildren(...momentView(run, index));
  };
  const restart = () => {
    const { terminals, complaint } = terminalsIn(field.value);
    alert.textContent = complaint;
    run = { ...parse(terminals), terminals };
    show(0);
  };
  const label = "Terminals, with spaces between them";
  const field = html("input", { id: "terminals", class: "wide", value: grammar.sample.map(nameOf).join(" "), "aria-label": label, placeholder: label, input: restart });
  const button = (id, text, to) => html("button", { id, type: "button", click: () => show(to()) }, text);
  const keydown = (event) => {
    const step = (event.target === field ? { Enter: 1 } : { ArrowRight: 1, ArrowLeft: -1 })[event.key];
    if (step) show(index + step);
  };
  const append = (terminal) => {
    field.value = `${field.value} ${nameOf(terminal)}`.trim();
    restart();
  };
  const chip = (terminal) => html("button", { type: "button", class: "chip token", click: () => append(terminal) }, nameOf(terminal));
  restart();
  return html("div", { keydown },
    grammar.patterns && html("p", { class: "faint" }, withCode("Type the names of terminals. To step through a text, run `cargo lr trace`.")),
    html("div", { class: "row" }, field, alert),
    html("details", { open: usable.length <= 40 && "" }, html("summary", {}, "Terminals"), html("div", { class: "row" }, usable.map(chip))),
    html("div", { class: "row" }, button("first", "First", () => 0), button("back", "← Back", () => index - 1), button("forward", "Forward →", () => index + 1), button("last", "Last", () => Infinity), position),
    shown);
}
