package test

import (
	"encoding"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/moments/moments"
	"github.com/moments/moments/internal/fixture"
	"github.com/moments/moments/meanvar"
)

// This file turns the results of the table in calls_test.go into bits, and checks that the table is whole.

// bitsOfCalls returns the results of each call that takes the input, by its names.
func bitsOfCalls[T moments.Number](in input[T]) map[string][]byte {
	all := map[string][]byte{}
	for _, c := range calls[T]() {
		n := len(in.values)
		if (c.anyType || in.xs != nil) && c.lengths.least <= n && n <= c.lengths.most {
			all[c.names] = bitsOfResults(nil, c.run(in))
		}
	}
	return all
}

// bitsOfResults appends some results to data. A state is there in its stored form, which is all that it holds.
func bitsOfResults(data []byte, all []any) []byte {
	for _, result := range all {
		switch r := result.(type) {
		case float64:
			data = fixture.AppendFloats(data, r)
		case []float64:
			data = fixture.AppendFloats(data, r...)
		case []byte:
			data = append(data, r...)
		case moments.Summaries:
			data = append(data, summariesBits(r)...)
		case []meanvar.State:
			for _, s := range r {
				data = fixture.Must(s.AppendBinary(data))
			}
		case everyMethod:
			_, ofMethods := r.run()
			data = bitsOfResults(data, ofMethods)
		case encoding.BinaryMarshaler:
			data = append(data, fixture.Must(r.MarshalBinary())...)
		default:
			data = fmt.Append(data, r)
		}
	}
	return data
}

// everyMethod is a result that stands for the results of the methods of a pointer. They are found by reflection, so a
// new statistic is compared from the day that it is added.
type everyMethod struct{ pointer any }

func everyMethodOf[T any](value T) everyMethod { return everyMethod{&value} }

// run calls each method that takes no argument, and those that store and load. They go in the order of the alphabet,
// in which each stored form is made before it is loaded. Reset is called last.
func (e everyMethod) run() (names []string, all []any) {
	v := reflect.ValueOf(e.pointer)
	typeName, _, _ := strings.Cut(v.Type().Elem().Name(), "[")
	arguments := map[string][]reflect.Value{"AppendBinary": {reflect.ValueOf([]byte{})}}
	call := func(method reflect.Method) {
		out := method.Func.Call(append([]reflect.Value{v}, arguments[method.Name]...))
		if form, ok := strings.CutPrefix(method.Name, "Marshal"); ok {
			arguments["Unmarshal"+form] = out[:1]
		}
		names = append(names, typeName+"."+method.Name)
		for _, result := range out {
			all = append(all, result.Interface())
		}
	}
	for i := range v.NumMethod() {
		method := v.Type().Method(i)
		if method.Name != "Reset" && method.Type.NumIn() == 1+len(arguments[method.Name]) {
			call(method)
		}
	}
	if reset, ok := v.Type().MethodByName("Reset"); ok {
		call(reset)
		all = append(all, e.pointer)
	}
	return names, all
}

// exportedCalls returns the names of the exported functions and methods in a folder.
func exportedCalls(t *testing.T, folder string) (names []string) {
	for _, path := range fixture.Must(filepath.Glob(filepath.Join(folder, "*.go"))) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		for _, declaration := range file.Decls {
			f, ok := declaration.(*ast.FuncDecl)
			switch {
			case !ok || !f.Name.IsExported():
			case f.Recv == nil:
				names = append(names, f.Name.Name)
			case ast.IsExported(receiverOf(f)):
				names = append(names, receiverOf(f)+"."+f.Name.Name)
			}
		}
	}
	return names
}

// receiverOf returns the name of the type that has a method.
func receiverOf(method *ast.FuncDecl) string {
	for node := range ast.Preorder(method.Recv.List[0].Type) {
		if name, ok := node.(*ast.Ident); ok {
			return name.Name
		}
	}
	return ""
}

func TestEveryExportedCallIsInTheTable(t *testing.T) {
	xs := []float64{1, 2, 4}
	var inTable []string
	for _, c := range calls[float64]() {
		inTable = append(inTable, strings.Fields(strings.ReplaceAll(c.names, "meanvar.", ""))...)
		for _, result := range c.run(input[float64]{values: xs, xs: xs, ys: xs, ws: xs, window: 2}) {
			if e, ok := result.(everyMethod); ok {
				names, _ := e.run()
				inTable = append(inTable, names...)
			}
			err, _ := result.(error)
			assert.NoError(t, err, c.names)
		}
	}
	exported := slices.Concat(exportedCalls(t, ".."), exportedCalls(t, "../meanvar"), exportedCalls(t, "../window"))
	assert.ElementsMatch(t, exported, inTable) // a name that two packages have must be there twice
}
