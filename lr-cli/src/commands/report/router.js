// Showing the view that the address names.

const kept = new Map();
const keep = (name, view) => () => kept.get(name) ?? kept.set(name, html("div", {}, view())).get(name);
const views = new Map([
  ["rules", keep("rules", rulesView)],
  ["states", statesView],
  ["conflicts", keep("conflicts", conflictsView)],
  ["parse", keep("parse", parseView)],
]);
if (grammar.patterns) {
  views.set("lexer", keep("lexer", lexerView));
  document.querySelector("nav").prepend(html("a", { href: "#lexer" }, "Lexer"), " ");
}

function route() {
  const [wanted, argument] = location.hash.slice(1).split("/");
  const name = views.has(wanted) ? wanted : "rules";
  for (const link of document.querySelectorAll("nav a")) {
    if (link.hash === `#${name}`) link.setAttribute("aria-current", "page");
    else link.removeAttribute("aria-current");
  }
  const main = document.querySelector("main");
  // The field is drawn anew with its view, and must keep the focus for its arrow keys to go on working.
  const wasInField = document.activeElement.id === "state";
  main.replaceChildren(html("div", {}, views.get(name)(argument)));
  const rule = name === "rules" && document.getElementById(`rule-${argument}`);
  if (rule) rule.hidden = false;
  (rule || (wasInField && document.getElementById("state")) || main).focus({ preventScroll: true });
  if (rule) rule.scrollIntoView();
  else main.querySelector("svg a.chosen")?.scrollIntoView({ block: "nearest", inline: "center" });
}

document.title = document.querySelector("h1").textContent = grammar.name;
document.getElementById("summary").textContent =
  `${grammar.algorithm}${grammar.lookahead > 1 ? `, lookahead ${grammar.lookahead}` : ""} · ${grammar.states.length} states · ` +
  grammar.counts;
document.getElementById("theme").addEventListener("click", () => {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
});
addEventListener("hashchange", route);
route();
