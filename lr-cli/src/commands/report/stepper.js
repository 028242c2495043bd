// Stepping through a parse. A moment shares its stack and its trees with the one before it.

const MAX_MOMENTS = 200000;

// Equal stacks of states get one number.
function stacked(search, below, state, node) {
  const key = `${below.number} ${state}`;
  if (!search.stacks.has(key)) search.stacks.set(key, search.stacks.size);
  return { state, node, below, number: search.stacks.get(key) };
}

function after(search, moment, action, terminal) {
  let { top, read, shifted } = moment;
  search.left--;
  if (action.shift !== undefined) {
    const next = { before: moment, action, read: read + 1, top: stacked(search, top, action.shift, { symbol: terminal }) };
    return Object.assign(next, { shifted: [next, ...shifted].slice(0, grammar.lookahead) });
  }
  const [symbol, ...symbols] = grammar.productions[action.reduce];
  const children = symbols.map(() => { const { node } = top; top = top.below; return node; }).reverse();
  return { before: moment, action, read, shifted, top: stacked(search, top, successor(top.state, symbol), { symbol, children }) };
}

// The moments after `terminal` is shifted or accepted, the preferred first.
function advance(search, moments, terminal) {
  const [work, found, seen] = [[...moments].reverse().map((moment) => [moment]), [], new Set()];
  while (work.length && search.left > 0) {
    const [moment, action] = work.pop();
    if (action?.accept) found.push({ ...moment, isAccepted: true });
    else if (action?.shift !== undefined) found.push(after(search, moment, action, terminal));
    else if (action) work.push([after(search, moment, action, terminal)]);
    else {
      // Only with `glr` is it all one how a stack came about.
      if (grammar.followsAll && seen.has(moment.top.number)) continue;
      seen.add(moment.top.number);
      const all = actions(moment.top.state, terminal);
      const taken = grammar.states[moment.top.state].forks.includes(terminal) ? all : all.slice(0, 1);
      work.push(...taken.reverse().map((action) => [moment, action]));
    }
  }
  return found;
}

// The moments of a parse, decided as the runtime decides: a soft keyword falls back only where no
// stack takes it, and a fork goes to the first action that the lookahead leaves.
function parse(input) {
  const search = { stacks: new Map(), left: MAX_MOMENTS };
  let live = [{ read: 0, shifted: [], top: { state: grammar.start, number: -1 } }];
  for (const matched of [...input, END]) {
    let next = advance(search, live, matched);
    if (!next.length && grammar.fallbacks[matched] !== null) next = advance(search, live, grammar.fallbacks[matched]);
    if (search.left <= 0) live = [{ ...live[0], isCut: true }];
    if (!next.length || search.left <= 0) break;
    const decided = (moment) => (grammar.followsAll ? undefined : moment.shifted[grammar.lookahead - 1]);
    live = next.filter((moment) => decided(moment) === decided(next[0]));
  }
  const moments = [];
  for (let moment = live[0]; moment; moment = moment.before) moments.push(moment);
  return moments.reverse();
}

function momentView(moments, index, input) {
  const moment = moments[index];
  const entries = [];
  for (let entry = moment.top; entry; entry = entry.below) entries.push(entry);
  entries.reverse();
  const action = moments[index + 1]?.action;
  const takes = (terminal) => advance({ stacks: new Map(), left: MAX_MOMENTS }, [moment], terminal).length;
  const possible = () => grammar.terminals.filter((terminal) => terminal !== ERROR && takes(terminal)).map(nameOf);
  const next = action ? (action.reduce === undefined ? `shift ${action.shift}` : `reduce ${action.reduce}: ${productionText(action.reduce)}`)
    : moment.isAccepted ? "accept" : moment.isCut ? `stopped: this page tries at most ${MAX_MOMENTS} steps` : `error: this stack takes only ${possible().join(" ")}`;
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
  const box = html("input", { id: "terminals", class: "wide", value: grammar.sample.map(nameOf).join(" "), "aria-label": "Terminals, with spaces between them", placeholder: "Terminals, with spaces between them", input: restart });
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
