// Package api holds what scripts/api needs to check that the exported API stays compatible.
package api

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/meanvar"
)

// apidiff does not compare the type sets of constraints. So this file has a copy of each constraint as it was released.
// Never take a term or a tilde from these.
type (
	integer interface {
		~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
	}
	number interface{ integer | ~float32 | ~float64 }
	offset interface{ ~int | ~int32 | ~int64 }
)

// instantiate compiles only if each generic name still takes every type that it was released with.
func instantiate[T number, G integer, O offset]() []any {
	return []any{
		moments.Accumulator[T]{},
		moments.AddColumns[T],
		moments.AddGroups[T, G],
		moments.Of[T],
		moments.OfLists[T, O],
		moments.OfParallel[T],
		moments.OfRows[T],
		moments.OfValid[T],
		moments.PopMeanVariance[T],
		meanvar.AddGroups[T, G],
		meanvar.AddRow[T],
		meanvar.AddValidGroups[T, G],
		meanvar.Of[T],
	}
}

func TestEveryGenericNameIsInstantiated(t *testing.T) {
	source, err := os.ReadFile("constraints_test.go")
	require.NoError(t, err)
	var names []string
	for _, folder := range []string{"..", "../kernel", "../meanvar", "../window", "../beam"} {
		paths, err := filepath.Glob(folder + "/*.go")
		require.NoError(t, err)
		for _, path := range paths {
			if !strings.HasSuffix(path, "_test.go") {
				names = append(names, genericNames(t, path)...)
			}
		}
	}
	for _, name := range names {
		assert.True(t, strings.Contains(string(source), "\t"+name+"["), "add %s to instantiate", name)
	}
	assert.Len(t, instantiate[float64, int, int](), len(names))
}

// genericNames returns the exported functions and types of a file that have type parameters.
func genericNames(t *testing.T, path string) (names []string) {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	require.NoError(t, err)
	for node := range ast.Preorder(file) {
		var name *ast.Ident
		var parameters *ast.FieldList
		switch n := node.(type) {
		case *ast.FuncDecl:
			name, parameters = n.Name, n.Type.TypeParams
		case *ast.TypeSpec:
			name, parameters = n.Name, n.TypeParams
		}
		if parameters != nil && name.IsExported() {
			names = append(names, file.Name.Name+"."+name.Name)
		}
	}
	return names
}
