// The grammar, and ways to put it on the page. Its names only ever become text nodes.

const grammar = JSON.parse(document.getElementById("data").textContent);
const [END, ERROR] = [0, 1];

// Without what XML cannot hold, and what would turn the text around it.
const harmless = (text) => text.replace(/[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\u202a-\u202e\u2066-\u2069]/g, "\ufffd");

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) node.append(typeof child === "string" ? harmless(child) : child);
  }
  return node;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const nameOf = (symbol) => grammar.symbols[symbol];
const isTerminal = (symbol) => symbol < grammar.fallbacks.length;
const stateLink = (state, text = state) => html("a", { href: `#states/${state}` }, text);
const joined = (items, joint) => items.flatMap((item, index) => (index ? [joint, item] : [item]));
// A backtick within a quoted terminal ends no code.
const withCode = (text) => text.split(/`((?:"[^"\s`]*`[^"\s]*"|[^`])+)`/).map((piece, index) => (index % 2 ? html("code", {}, piece) : piece));

function productionText(production, dot) {
  const [rule, ...words] = grammar.productions[production].map(nameOf);
  if (dot !== undefined) words.splice(dot, 0, "•");
  const mistake = grammar.mistakes[production] === null ? "" : `  (mistake: ${grammar.mistakes[production]})`;
  return `${rule} → ${words.join(" ") || "ε"}${mistake}`;
}

const isComplete = ([production, dot]) => dot === grammar.productions[production].length - 1;

// The kernel, and the empty productions, which are complete without being in it.
function itemsOf(state) {
  const { kernel, reductions } = grammar.states[state];
  return [...kernel, ...reductions.map(([production]) => [production, 0]).filter(isComplete)];
}

function pairs(list) {
  const flat = grammar.lists[list];
  return Array.from({ length: flat.length / 2 }, (_, index) => [flat[2 * index], flat[2 * index + 1]]);
}
const transitions = (state) => [...pairs(grammar.states[state].gotos), ...pairs(grammar.states[state].shifts)];
const successor = (state, symbol) => transitions(state).find(([own]) => own === symbol)?.[1];

// The entry of ACTION: a shift first, then the reductions in written order.
function actions(state, terminal) {
  const target = successor(state, terminal);
  const reductions = grammar.states[state].reductions.filter(([, list]) => grammar.lists[list].includes(terminal));
  return [
    ...(target === undefined ? [] : [{ shift: target }]),
    ...reductions.map(([production]) => (production < grammar.entries ? { accept: true } : { reduce: production })),
  ];
}
