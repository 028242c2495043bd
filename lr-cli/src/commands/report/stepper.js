// Stepping through a parse of terminals. The page has no lexer.
// A moment is the parser after one step. It shares its stack and its trees with the moment before it.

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
    const next = { before: moment, action, read: read + 1, hasMistake: moment.hasMistake, top: stacked(search, top, action.shift, { symbol: terminal }) };
    return Object.assign(next, { shifted: [next, ...shifted].slice(0, grammar.lookahead) });
  }
  const [symbol, ...symbols] = grammar.productions[action.reduce];
  const children = symbols.map(() => { const { node } = top; top = top.below; return node; }).reverse();
  const hasMistake = moment.hasMistake || grammar.mistakes[action.reduce] !== null;
  return { before: moment, action, read, shifted, hasMistake, top: stacked(search, top, successor(top.state, symbol), { symbol, children }) };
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
      // With `glr`, equal stacks are merged. Otherwise their histories decide which is preferred.
      if (grammar.followsAll && seen.has(moment.top.number)) continue;
      seen.add(moment.top.number);
      const all = actions(moment.top.state, terminal);
      const taken = grammar.states[moment.top.state].forks.includes(terminal) ? all : all.slice(0, 1);
      work.push(...taken.reverse().map((action) => [moment, action]));
    }
  }
  return found;
}

// The moments of a parse, decided as the runtime decides: a soft keyword is itself unless that reading
// fails, and a fork goes to the first action that the lookahead leaves.
function parse(terminals) {
  const search = { stacks: new Map(), left: MAX_MOMENTS };
  // For each reading of the soft keywords, the moments that it has led to. The preferred come first.
  let readings = [[{ read: 0, shifted: [], top: { state: grammar.start, number: -1 } }]];
  for (const matched of [...terminals, END]) {
    const meanings = [matched, grammar.fallbacks[matched]].filter((terminal) => terminal !== null);
    const next = readings.flatMap((live) => meanings.map((terminal) => advance(search, live, terminal))).filter((live) => live.length);
    if (search.left <= 0) readings = [[{ ...readings[0][0], isCut: true }]];
    if (!next.length || search.left <= 0) break;
    const decided = (moment) => (grammar.followsAll ? undefined : moment.shifted[grammar.lookahead - 1]);
    // A reading that comes to the stack of an earlier one can never win.
    const taken = new Set();
    const claim = (live) => {
      const own = live.filter((moment) => decided(moment) === decided(live[0]) && !taken.has(moment.top.number));
      own.forEach((moment) => taken.add(moment.top.number));
      return own;
    };
    // A reading with a known mistake gives way to one without.
    next.sort((one, other) => !!one[0].hasMistake - !!other[0].hasMistake);
    readings = next.map(claim).filter((live) => live.length);
  }
  const live = readings.flat();
  const moments = [];
  for (let moment = live[0]; moment; moment = moment.before) moments.push(moment);
  return { moments: moments.reverse(), live };
}