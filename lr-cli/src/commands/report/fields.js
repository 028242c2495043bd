// Where the stepper's input is typed: as the names of terminals, or as text for the lexer.
// `read` gives a `pull` and any complaint, and `add` puts a terminal at the end.

const usable = grammar.terminals.filter((terminal) => terminal > ERROR);

function terminalsField(input) {
  const label = "Terminals, with spaces between them";
  const box = html("input", { id: "terminals", class: "wide", value: grammar.sample.map(nameOf).join(" "), "aria-label": label, placeholder: label, input });
  const read = () => {
    const words = box.value.split(/\s+/).filter(Boolean);
    const found = words.map((word) => usable.find((terminal) => nameOf(terminal) === word) ?? usable.find((terminal) => `"${nameOf(terminal)}"` === word));
    const unknown = found.indexOf(undefined);
    const terminals = unknown < 0 ? found : found.slice(0, unknown);
    return { pull: listed(terminals), terminals, complaint: unknown < 0 ? "" : `“${words[unknown]}” is not a terminal.` };
  };
  return { box, nodes: [box], read, add: (terminal) => (box.value = `${box.value} ${nameOf(terminal)}`.trim()) };
}

// The bytes that `text` stands for, as far as any escape that is wrong.
function unescaped(text) {
  const pieces = [];
  for (const [piece, plain] of text.matchAll(/([^\\]+)|\\(?:x\p{AHex}{2}|u\{\p{AHex}{1,6}\}|.?)/gsu)) {
    const simple = plain ?? { "\\n": "\n", "\\r": "\r", "\\t": "\t", "\\\\": "\\" }[piece];
    const code = parseInt(piece.slice(2).replace("{", ""), 16);
    if (simple) pieces.push(encoded(simple));
    else if (piece[1] === "x" && code < (lexer.isBytes ? 0x100 : 0x80)) pieces.push([code]);
    else if (piece[1] === "u" && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) pieces.push(encoded(String.fromCodePoint(code)));
    else return { bytes: pieces.flat(), complaint: `“${piece}” is not an escape here.` };
  }
  return { bytes: pieces.flat(), complaint: "" };
}

// A browser's field holds no carriage return and no stray byte, so those need escapes.
function textField(input) {
  const box = html("textarea", { id: "text", class: "wide", rows: 3, spellcheck: "false", autocapitalize: "off", "aria-label": "Text", placeholder: "Text", input });
  const escapes = html("input", { id: "escapes", type: "checkbox", change: input });
  const typed = () => (escapes.checked ? unescaped(box.value) : { bytes: encoded(box.value), complaint: "" });
  const type = (bytes) => {
    escapes.checked ||= escaped(bytes, "\n\t") !== decoder.decode(Uint8Array.from(bytes));
    box.value = escaped(bytes, "\n\t", escapes.checked ? "\\" : "");
  };
  const read = () => {
    const { bytes, complaint } = typed();
    return { pull: lexed(bytes), bytes, complaint };
  };
  // With a blank before it, if the lexer skips that.
  const add = (terminal) => {
    const [{ bytes }, example] = [typed(), lexer.patterns.find((pattern) => pattern.terminal === terminal).example ?? []];
    const spaced = [...bytes, 0x20, ...example];
    const next = parse(lexed(spaced)).tokens.find((token) => token.end > bytes.length);
    const isSkipped = bytes.length > 0 && next?.start === bytes.length + 1;
    type(isSkipped ? spaced : [...bytes, ...example]);
  };
  type(grammar.sampleText);
  const label = html("label", { title: "Read \\r, \\n, \\t, \\\\, \\xFF and \\u{FEFF} as Rust does" }, escapes, " escapes");
  return { box, nodes: [box, label], read, add };
}
