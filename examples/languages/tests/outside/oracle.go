// For each text on standard input, one line: go/parser's error, or the parts of its tree.
package main

import (
	"bufio"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"os"
	"reflect"
	"strings"
)

// parts writes the kind and the bytes of each expression and field, and the start of each statement and declaration.
// It leaves out names and literals, and what lr's tree has no node for.
func parts(out io.Writer, file *ast.File) {
	ast.Inspect(file, func(node ast.Node) bool {
		hasEnd := true
		switch node := node.(type) {
		case *ast.Ident, *ast.BasicLit, *ast.FuncType, *ast.BlockStmt, *ast.EmptyStmt, *ast.DeclStmt:
			return true
		case *ast.Ellipsis:
			if node.Elt == nil {
				return true
			}
		case *ast.Field:
			if node.Names == nil {
				return true
			}
		case ast.Expr:
		case ast.Stmt, ast.Decl, ast.Spec:
			hasEnd = false
		default:
			return true
		}
		kind := strings.Replace(reflect.TypeOf(node).Elem().Name(), "IndexList", "Index", 1)
		fmt.Fprintf(out, " %s:%d", kind, node.Pos()-file.FileStart)
		if hasEnd {
			fmt.Fprintf(out, ":%d", node.End()-file.FileStart)
		}
		return true
	})
}

func main() {
	in := bufio.NewReader(os.Stdin)
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for {
		var length int
		if _, err := fmt.Fscanln(in, &length); err != nil {
			return
		}
		text := make([]byte, length)
		if _, err := io.ReadFull(in, text); err != nil {
			panic(err)
		}
		file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
		if err != nil {
			fmt.Fprintln(out, "error", strings.ReplaceAll(err.Error(), "\n", " "))
			continue
		}
		fmt.Fprint(out, "valid")
		if os.Args[1] == "parts" {
			parts(out, file)
		}
		fmt.Fprintln(out)
	}
}
