package test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The header of an if or a switch may declare what it tests, or set an error. No linter checks that.
func TestHeadersChangeNothing(t *testing.T) {
	if testing.Short() || runtime.GOOS == "js" {
		t.Skip("it reads the source, which is the same on every machine")
	}
	isNotError := func(e ast.Expr) bool {
		name, ok := e.(*ast.Ident)
		return !ok || name.Name != "err" && name.Name != "_"
	}
	files := token.NewFileSet()
	check := func(node ast.Node) bool {
		var header ast.Stmt
		switch s := node.(type) {
		case *ast.IfStmt:
			header = s.Init
		case *ast.SwitchStmt:
			header = s.Init
		}
		if header != nil {
			s, ok := header.(*ast.AssignStmt)
			harmless := ok && (s.Tok == token.DEFINE || !slices.ContainsFunc(s.Lhs, isNotError))
			assert.True(t, harmless, "%v: move this statement out of the header", files.Position(header.Pos()))
		}
		return true
	}
	require.NoError(t, filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err == nil {
			ast.Inspect(file, check)
		}
		return err
	}))
}
