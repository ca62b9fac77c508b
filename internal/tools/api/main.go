// Api prints the exported API of the package in a folder, one declaration a line, for scripts/api.
//
// A line has all that a program can depend on, and nothing else, such as the names of parameters. So a change is
// compatible if every line is still there.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: api folder")
		os.Exit(2)
	}
	pkg, err := load(os.Args[1])
	if err != nil {
		fmt.Fprintln(os.Stderr, "api:", err)
		os.Exit(1)
	}
	l := lister{pkg: pkg}
	for _, name := range pkg.Scope().Names() {
		if object := pkg.Scope().Lookup(name); object.Exported() {
			l.declare(object)
		}
	}
	slices.Sort(l.lines)
	fmt.Println(strings.Join(l.lines, "\n"))
}

// load reads the package in a folder from the compiler's export data.
func load(folder string) (*types.Package, error) {
	list := exec.Command("go", "list", "-export", "-f", "{{.ImportPath}} {{.Export}}")
	list.Dir, list.Stderr = folder, os.Stderr
	out, err := list.Output()
	if err != nil {
		return nil, err
	}
	path, file, _ := strings.Cut(strings.TrimSpace(string(out)), " ")
	open := func(string) (io.ReadCloser, error) { return os.Open(file) }
	return importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path)
}

type lister struct {
	pkg   *types.Package
	lines []string
}

func (l *lister) add(format string, args ...any) {
	l.lines = append(l.lines, fmt.Sprintf(format, args...))
}

func (l *lister) spell(t types.Type) string {
	return types.TypeString(t, func(other *types.Package) string {
		if other == l.pkg {
			return ""
		}
		return other.Name()
	})
}

func (l *lister) declare(object types.Object) {
	switch o := object.(type) {
	case *types.Const:
		l.add("const %s %s = %v", o.Name(), l.spell(o.Type()), o.Val())
	case *types.Var:
		l.add("var %s %s", o.Name(), l.spell(o.Type()))
	case *types.Func:
		l.add("func %s%s", o.Name(), l.signature(o.Signature()))
	case *types.TypeName:
		if named, ok := o.Type().(*types.Named); ok {
			l.declareType(named)
		} else {
			l.add("type %s = %s", o.Name(), l.spell(types.Unalias(o.Type())))
		}
	}
}

func (l *lister) declareType(t *types.Named) {
	name := l.spell(t)
	if s, ok := t.Underlying().(*types.Struct); ok {
		l.declareStruct(name, s)
	} else {
		l.add("type %s %s", name, l.spell(t.Underlying()))
	}
	if !types.IsInterface(t) && types.Comparable(t) {
		l.add("type %s is comparable", name)
	}
	for method := range t.Methods() {
		if s := method.Signature(); method.Exported() {
			l.add("method (%s) %s%s", l.spell(s.Recv().Type()), method.Name(), l.signature(s))
		}
	}
}

// declareStruct gives the order of the fields too if all are exported, since a literal may then leave out their names.
func (l *lister) declareStruct(name string, s *types.Struct) {
	l.add("type %s struct", name)
	var exported []string
	for i := range s.NumFields() {
		if field := s.Field(i); field.Exported() {
			l.add("type %s struct, %s", name, strings.TrimSpace(field.Name()+" "+l.spell(field.Type())+" "+s.Tag(i)))
			exported = append(exported, field.Name())
		}
	}
	if len(exported) == s.NumFields() {
		l.add("type %s struct, in the order %s", name, strings.Join(exported, " "))
	}
}

func (l *lister) signature(s *types.Signature) string {
	var text strings.Builder
	if s.TypeParams().Len() > 0 {
		var parameters []string
		for p := range s.TypeParams().TypeParams() {
			parameters = append(parameters, l.spell(p)+" "+l.spell(p.Constraint()))
		}
		text.WriteString("[" + strings.Join(parameters, ", ") + "]")
	}
	bare := types.NewSignatureType(nil, nil, nil, withoutNames(s.Params()), withoutNames(s.Results()), s.Variadic())
	text.WriteString(strings.TrimPrefix(l.spell(bare), "func"))
	return text.String()
}

func withoutNames(tuple *types.Tuple) *types.Tuple {
	var all []*types.Var
	for v := range tuple.Variables() {
		all = append(all, types.NewParam(token.NoPos, nil, "", v.Type()))
	}
	return types.NewTuple(all...)
}
