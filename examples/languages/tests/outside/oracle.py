"""For each text on standard input, one line: CPython's error, or its statements and expressions, or its tokens."""

import ast
import keyword
import sys
import tokenize
import warnings

assert sys.version_info[:2] == (3, 11), "the grammar is that of Python 3.11"
warnings.simplefilter("ignore")
sys.setrecursionlimit(10_000)


def parts(node, starts):
    """The kind and the bytes of each expression, and the start of each statement."""
    if isinstance(node, (ast.stmt, ast.expr)):
        kind = type(node).__name__.removeprefix("Async").replace("TryStar", "Try").replace("JoinedStr", "Constant")
        start = starts[node.lineno - 1] + node.col_offset
        end = starts[node.end_lineno - 1] + node.end_col_offset
        yield f"{kind}:{start}:{end}" if isinstance(node, ast.expr) else f"{kind}:{start}"
    if not isinstance(node, (ast.JoinedStr, ast.pattern)):
        for child in ast.iter_child_nodes(node):
            yield from parts(child, starts)


def classes(text, starts):
    """The class and the bytes of each keyword, number, string and comment."""
    lines = [line.decode() for line in text.encode().splitlines(keepends=True)]
    for token in tokenize.generate_tokens(iter(lines).__next__):
        name = "keyword" if keyword.iskeyword(token.string) else tokenize.tok_name[token.type].lower()
        if name in ("keyword", "number", "string", "comment"):
            line, column = token.start
            start = starts[line - 1] + len(lines[line - 1][:column].encode())
            yield f"{name}:{start}:{start + len(token.string.encode())}"


while length := sys.stdin.buffer.readline():
    source = sys.stdin.buffer.read(int(length))
    text = source.decode("utf-8-sig")
    starts = [len(source) - len(text.encode())]
    for line in text.encode().splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    try:
        tree = ast.parse(text)
        print("valid", *{"parts": parts(tree, starts), "classes": classes(text, starts), "errors": ()}[sys.argv[1]])
    except (SyntaxError, ValueError) as error:
        print("error", ascii(str(error)))
