// Cutting bytes into tokens, by the rules of `lr-engine/src/source/text/reader.rs`.

const { lexer } = grammar;

// The runtime's notes keep `/* /* /* …` linear. Here a count does.
const MAX_LEXER_STEPS = 5000000;

const encoded = (text) => [...new TextEncoder().encode(text)];
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const hex = (byte) => byte.toString(16).padStart(2, "0");

// The character at `at` and its width. A byte that begins none has only the width.
function characterAt(bytes, at) {
  const [character] = decoder.decode(Uint8Array.from(bytes.slice(at, at + 4)));
  const own = encoded(character);
  return own.every((byte, index) => byte === bytes[at + index]) ? [character, own.length] : [undefined, 1];
}

// With escapes for what cannot be seen. The characters in `kept` need none, and those in `special` do.
function escaped(bytes, kept = "", special = "") {
  let text = "";
  for (let at = 0, character, width; at < bytes.length; at += width) {
    [character, width] = characterAt(bytes, at);
    if (character === undefined) text += `\\x${hex(bytes[at])}`;
    else if (special.includes(character)) text += `\\${character}`;
    else if (kept.includes(character) || !/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u.test(character)) text += character;
    else text += { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character] ?? `\\u{${character.codePointAt().toString(16)}}`;
  }
  return text;
}

const winnerIn = (state) => lexer.states[state][0];

function lexerStep(state, byte) {
  const row = lexer.states[state];
  for (let at = 1; at < row.length && row[at] <= byte; at += 3) if (byte <= row[at + 1]) return row[at + 2];
}

// The first of the patterns that the fewest further bytes would match.
function aimOf(state) {
  const seen = new Set([state]);
  for (let level = [state]; level.length; ) {
    const winners = level.map(winnerIn).filter((winner) => winner !== null);
    if (winners.length) return lexer.patterns[Math.min(...winners)];
    level = level.flatMap((from) => lexer.states[from].filter((to, at) => at > 0 && at % 3 === 0 && !seen.has(to) && seen.add(to)));
  }
}

// Why nothing matches at `start`, from any of `states`.
function lexerFault(bytes, start, states) {
  const run = (state) => {
    let end = start;
    while (end < bytes.length && winnerIn(state) === null) {
      const character = bytes.slice(end, end + characterAt(bytes, end)[1]);
      const next = character.reduce((from, byte) => (from === undefined ? from : lexerStep(from, byte)), state);
      if (next === undefined) break;
      [end, state] = [end + character.length, next];
    }
    return { end, state };
  };
  const { end, state } = states.map(run).reduce((best, other) => (other.end >= best.end ? other : best));
  const [character, width] = end < bytes.length ? characterAt(bytes, end) : [];
  const found = `\`${escaped(encoded(character ?? "\ufffd"))}\``;
  if (end === start) return { start, end: end + width, fault: `error: invalid token: unexpected ${character === undefined ? `byte 0x${hex(bytes[start])}` : `character ${found}`}` };
  const how = end === bytes.length ? " at the end of input" : "\r\n".includes(character) ? " at the end of the line" : `, and cannot go on with ${found}`;
  return { start, end, fault: `error: invalid token: ${aimOf(state).mention} is not finished${how}` };
}

// A `pull` for `parse`.
function lexed(bytes) {
  let [last, left] = [lexer.skipsMark && encoded("\ufeff").every((byte, at) => byte === bytes[at]) ? 3 : 0, MAX_LEXER_STEPS];
  const longest = (at, state) => {
    let found;
    while (at < bytes.length && left-- > 0 && (state = lexerStep(state, bytes[at++])) !== undefined) {
      if (winnerIn(state) !== null) found = { pattern: lexer.patterns[winnerIn(state)], end: at };
    }
    return found;
  };
  // The strongest first.
  const rivals = lexer.rivals.map((index) => lexer.patterns[index]);
  return (expects) => {
    const competing = (at) => rivals.filter((rival) => lexerStep(rival.start, bytes[at]) !== undefined && expects(rival.terminal));
    // The longest match of an expected terminal, if a contextual one is among those that match.
    const contest = (at) => {
      const matches = competing(at).map((rival) => [rival, longest(at, rival.start)]).filter(([rival, found]) => found?.pattern === rival);
      if (matches.some(([rival]) => rival.isContextual)) return matches.map(([, found]) => found).reduce((best, other) => (other.end > best.end ? other : best));
    };
    // Where a contextual terminal begins within the match of a skip, outside its comments.
    const interruption = (at, { pattern, end }) => {
      while (pattern.comments !== null && (at = longest(at, pattern.comments)?.end ?? at + 1) < end) if (contest(at)) return at;
    };
    for (let start = last; start < bytes.length; ) {
      const best = contest(start) ?? longest(start, lexer.start);
      const cut = best && interruption(start, best);
      if (left <= 0) return { start, end: start, fault: `stopped: this page's lexer takes at most ${MAX_LEXER_STEPS} steps` };
      if (!best) return lexerFault(bytes, start, [...competing(start).filter((rival) => rival.isContextual).map((rival) => rival.start), lexer.start]);
      const [pattern, end] = [best.pattern, cut ?? best.end];
      if (pattern.hasFunction && !cut) return { start, end, fault: `stopped: ${pattern.name} begins here, and only its function can finish it` };
      if (pattern.terminal !== null) return { terminal: pattern.terminal, start, end: (last = end) };
      start = end;
    }
    return { terminal: END, start: last, end: last };
  };
}
