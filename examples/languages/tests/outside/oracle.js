// For each text on standard input, one line: "valid", or V8's error. The argument is "script" or "module".

const fs = require("node:fs");
const vm = require("node:vm");

// These are the calls that `node --check` makes.
const compile = {
  script: (text) => vm.compileFunction(text, ["exports", "require", "module", "__filename", "__dirname"]),
  module: (text) => new vm.SourceTextModule(text),
}[process.argv[1]];
const input = fs.readFileSync(0);
const lines = [];
for (let at = 0; at < input.length; ) {
  const start = input.indexOf("\n", at) + 1;
  at = start + Number(input.toString("ascii", at, start));
  try {
    compile(input.toString("utf8", start, at));
    lines.push("valid");
  } catch (error) {
    if (error.name !== "SyntaxError") throw error;
    lines.push(JSON.stringify(error.message));
  }
}
console.log(lines.join("\n"));
