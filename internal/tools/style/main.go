// Style checks a rule that no linter has, in every Go file below the working directory: the header of an if or a
// switch may declare what it tests, or set an error, and changes nothing else.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

func main() {
	faults, err := check(".")
	for _, fault := range faults {
		fmt.Fprintf(os.Stderr, "%v: move this statement out of the header\n", fault)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "style:", err)
	}
	if err != nil || len(faults) > 0 {
		os.Exit(1)
	}
}

// check returns the places below a folder that break the rule.
func check(root string) (faults []token.Position, err error) {
	files := token.NewFileSet()
	err = filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if header := headerOf(node); header != nil && !isHarmless(header) {
				faults = append(faults, files.Position(header.Pos()))
			}
		}
		return nil
	})
	return faults, err
}

func headerOf(node ast.Node) ast.Stmt {
	switch s := node.(type) {
	case *ast.IfStmt:
		return s.Init
	case *ast.SwitchStmt:
		return s.Init
	}
	return nil
}

func isHarmless(header ast.Stmt) bool {
	s, ok := header.(*ast.AssignStmt)
	return ok && (s.Tok == token.DEFINE || !slices.ContainsFunc(s.Lhs, isNotError))
}

func isNotError(e ast.Expr) bool {
	name, ok := e.(*ast.Ident)
	return !ok || name.Name != "err" && name.Name != "_"
}
