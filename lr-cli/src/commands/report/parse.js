// The view of a parse.

// The most bytes of a token that are quoted, and of a line on each side of an error.
const [MAX_QUOTED, MAX_AROUND] = [24, 60];

// A literal that is spelt as its name needs none.
function quotedText(bytes, { terminal, start, end }) {
  if (!bytes || start === end) return undefined;
  let cut = start;
  while (cut < Math.min(end, start + MAX_QUOTED)) cut = Math.min(end, cut + characterAt(bytes, cut)[1]);
  const text = bytes.slice(start, cut);
  const isLiteral = lexer.patterns.find((pattern) => pattern.terminal === terminal).name.startsWith('`"');
  return isLiteral && escaped(text) === nameOf(terminal) ? undefined : `"${escaped(text, "", '"\\')}"${cut < end ? "…" : ""}`;
}

function placeView(bytes, { start, end }) {
  const lines = decoder.decode(Uint8Array.from(bytes.slice(0, start))).replace(/^\ufeff/, "").split(/\r\n?|\n/);
  const before = [...lines.at(-1)];
  const marked = bytes.slice(start, Math.min(end, start + MAX_AROUND));
  const [after] = decoder.decode(Uint8Array.from(bytes.slice(start + marked.length, start + marked.length + MAX_AROUND))).split(/[\r\n]/);
  return [
    html("span", { class: "faint" }, `line ${lines.length}, column ${before.length + 1}`),
    html("pre", {}, escaped(encoded(before.slice(-MAX_AROUND).join("")), "\t"), html("mark", {}, escaped(marked) || " "), escaped(encoded(after), "\t")),
  ];
}

function momentView({ moments, tokens, bytes, live }, index) {
  const [moment, last] = [moments[index], tokens.at(-1)];
  const entries = [];
  for (let entry = moment.top; entry; entry = entry.below) entries.push(entry);
  entries.reverse();
  const action = moments[index + 1]?.action;
  const takes = (terminal) => advance({ stacks: new Map(), left: MAX_MOMENTS }, live, terminal).length;
  const possible = () => grammar.terminals.filter((terminal) => terminal !== ERROR && takes(terminal)).map(nameOf);
  const next = action ? (action.reduce === undefined ? `shift ${action.shift}` : `reduce ${action.reduce}: ${productionText(action.reduce)}`)
    : moment.isAccepted ? "accept" : moment.isCut ? `stopped: this page tries at most ${MAX_MOMENTS} steps` : last.fault ?? `error: this stack takes only ${possible().join(" ")}`;
  const isWrong = !action && !moment.isAccepted;
  const textOf = ({ read }) => (read === undefined ? undefined : quotedText(bytes, tokens[read]));
  const chip = (symbol, text) => html("span", { class: isTerminal(symbol) ? "chip token" : "chip" }, nameOf(symbol), text && html("span", { class: "text" }, text));
  const line = (label, id, ...content) => html("div", { class: "row", id }, html("strong", { style: "width: 4em" }, label), content);
  const rest = tokens.slice(moment.read).filter((token) => !token.fault);
  return [
    line("Stack", "stack", entries.map(({ node, state }) => [node && chip(node.symbol, textOf(node)), html("span", { class: "mono" }, stateLink(state))])),
    line("Input", "input", rest.map((token) => chip(token.terminal, quotedText(bytes, token))), last.terminal !== END && "…"),
    line("Next", "action", html("span", { class: isWrong ? "mono wrong" : "mono" }, next)),
    ...(isWrong && bytes ? [line("At", "place", placeView(bytes, last))] : []),
    html("div", { class: "scroll", id: "trees" }, drawTrees(entries.slice(1).map(({ node }) => node), "The trees so far", textOf)),
  ];
}

function parseView() {
  let run, index;
  const shown = html("div", { "aria-live": "polite" });
  const show = (wanted) => {
    index = Math.max(0, Math.min(wanted, run.moments.length - 1));
    position.textContent = `step ${index + 1} of ${run.moments.length}`;
    shown.replaceChildren(...momentView(run, index));
  };
  const restart = () => {
    const { pull, bytes, terminals, complaint } = field.read();
    alert.textContent = complaint;
    run = { ...parse(pull), bytes };
    // Unlike a text's, these are known beyond an error.
    if (terminals) run.tokens = [...terminals, END].map((terminal) => ({ terminal }));
    show(0);
  };
  const field = (lexer ? textField : terminalsField)(restart);
  const [position, alert] = [html("span", { class: "faint" }), html("span", { class: "wrong", role: "alert" })];
  const button = (id, text, to) => html("button", { id, type: "button", click: () => show(to()) }, text);
  const keydown = (event) => {
    const step = event.target !== field.box ? { ArrowRight: 1, ArrowLeft: -1 }[event.key] : !lexer && { Enter: 1 }[event.key];
    if (step) show(index + step);
  };
  const add = (terminal) => html("button", { type: "button", class: "chip token", click: () => (field.add(terminal), restart()) }, nameOf(terminal));
  restart();
  return html("div", { keydown },
    grammar.patterns && !lexer && html("p", { class: "wrong" }, "The lexer has errors, so this takes the names of terminals, and no text."),
    html("div", { class: "row" }, field.nodes, alert),
    html("details", { open: usable.length <= 40 && "" }, html("summary", {}, "Terminals"), html("div", { class: "row" }, usable.map(add))),
    html("div", { class: "row" }, button("first", "First", () => 0), button("back", "← Back", () => index - 1), button("forward", "Forward →", () => index + 1), button("last", "Last", () => Infinity), position),
    shown);
}
