// Stepping through a parse. A moment shares its stack and its trees with the one before it.

const MAX_MOMENTS = 50000;

function after(moment, action, terminal) {
  let { top, read } = moment;
  if (action.shift !== undefined) return { before: moment, action, read: read + 1, top: { state: action.shift, node: { symbol: terminal }, below: top } };
  const [symbol, ...symbols] = grammar.productions[action.reduce];
  const children = symbols.map(() => { const { node } = top; top = top.below; return node; }).reverse();
  return { before: moment, action, read, top: { state: successor(top.state, symbol), node: { symbol, children }, below: top } };
}

// The moments of a parse. Where later tokens decide, each action is tried and the furthest kept.
function parse(input) {
  const work = [{ read: 0, top: { state: grammar.start } }];
  let last;
  for (let count = 0; work.length && !last?.isAccepted && count < MAX_MOMENTS; count++) {
    const moment = work.shift();
    const { state } = moment.top;
    const matched = input[moment.read] ?? END;
    const onward = [matched, grammar.fallbacks[matched]].filter((terminal) => terminal !== null).flatMap((terminal) => {
      const isYacc = !grammar.followsAll && grammar.states[state].conflicts.includes(terminal);
      return actions(state, terminal).slice(0, isYacc ? 1 : undefined).map((action) => [action, terminal]);
    });
    moment.isAccepted = onward.some(([action]) => action.accept);
    if (!last || moment.isAccepted || moment.read >= last.read) last = moment;
    if (!moment.isAccepted) work.push(...onward.map(([action, terminal]) => after(moment, action, terminal)));
  }
  const moments = [];
  for (let moment = last; moment; moment = moment.before) moments.push(moment);
  return moments.reverse();
}

function momentView(moments, index, input) {
  const moment = moments[index];
  const entries = [];
  for (let entry = moment.top; entry; entry = entry.below) entries.push(entry);
  entries.reverse();
  const action = moments[index + 1]?.action;
  const possible = () => grammar.terminals.filter((terminal) => actions(moment.top.state, terminal).length).map(nameOf);
  const next = action ? (action.reduce === undefined ? `shift ${action.shift}` : `reduce ${action.reduce}: ${productionText(action.reduce)}`)
    : moment.isAccepted ? "accept" : `error: this state has actions on ${possible().join(" ")}`;
  const chip = (symbol) => html("span", { class: isTerminal(symbol) ? "chip token" : "chip" }, nameOf(symbol));
  const line = (label, id, ...content) => html("div", { class: "row", id }, html("strong", { style: "width: 4em" }, label), content);
  return [
    line("Stack", "stack", entries.map(({ node, state }) => [node && chip(node.symbol), html("span", { class: "mono" }, stateLink(state))])),
    line("Input", "input", [...input.slice(moment.read), END].map(chip)),
    line("Next", "action", html("span", { class: action || moment.isAccepted ? "mono" : "mono wrong" }, next)),
    html("div", { class: "scroll", id: "trees" }, drawTrees(entries.slice(1).map(({ node }) => node), "The trees so far")),
  ];
}

function parseView() {
  const usable = grammar.terminals.filter((terminal) => terminal > 1);
  let input, moments, index;
  const shown = html("div", { "aria-live": "polite" });
  const show = (wanted) => {
    index = Math.max(0, Math.min(wanted, moments.length - 1));
    position.textContent = `step ${index + 1} of ${moments.length}`;
    shown.replaceChildren(...momentView(moments, index, input));
  };
  const restart = () => {
    const words = box.value.split(/\s+/).filter(Boolean);
    const found = words.map((word) => usable.find((terminal) => nameOf(terminal) === word) ?? usable.find((terminal) => `"${nameOf(terminal)}"` === word));
    const unknown = found.indexOf(undefined);
    complaint.textContent = unknown < 0 ? "" : `“${words[unknown]}” is not a terminal.`;
    input = unknown < 0 ? found : found.slice(0, unknown);
    moments = parse(input);
    show(0);
  };
  const box = html("input", { id: "terminals", class: "wide", "aria-label": "Terminals, with spaces between them", placeholder: "Terminals, with spaces between them", input: restart });
  const [position, complaint] = [html("span", { class: "faint" }), html("span", { class: "wrong", role: "alert" })];
  const button = (id, text, to) => html("button", { id, type: "button", click: () => show(to()) }, text);
  const keydown = (event) => {
    const step = event.target === box ? { Enter: 1 }[event.key] : { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (step) show(index + step);
  };
  const add = (terminal) => html("button", { type: "button", class: "chip token", click: () => ((box.value = `${box.value} ${nameOf(terminal)}`.trim()), restart()) }, nameOf(terminal));
  restart();
  return html("div", { keydown },
    html("div", { class: "row" }, box, complaint),
    html("details", { open: usable.length <= 40 && "" }, html("summary", {}, "Terminals"), html("div", { class: "row" }, usable.map(add))),
    html("div", { class: "row" }, button("first", "First", () => 0), button("back", "← Back", () => index - 1), button("forward", "Forward →", () => index + 1), button("last", "Last", () => Infinity), position),
    shown);
}
