package docs

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var update = flag.Bool("update", false, "add new names to api.txt")

// TestAPIOnlyGrows fails where a line of api.txt no longer holds, since that would
// break someone's program, and where something exported is not yet listed.
func TestAPIOnlyGrows(t *testing.T) {
	text, err := os.ReadFile("api.txt")
	if err != nil {
		t.Fatal(err)
	}
	recorded := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	present := commandAPI(t)
	for _, p := range load(t, packages.Config{Mode: packages.NeedTypes}, "./...") {
		if len(p.Errors) > 0 {
			t.Fatal(p.Errors[0])
		}
		if isPublic(p) {
			present = append(present, packageAPI(p)...)
		}
	}
	for _, line := range recorded {
		if !slices.Contains(present, line) {
			t.Errorf("incompatible change; this is gone or different:\n\t%s", line)
		}
	}
	for _, line := range present {
		if !slices.Contains(recorded, line) && !*update {
			t.Errorf("new; if it is to be kept for good, record it with go test ./docs -update:\n\t%s", line)
		}
	}
	if *update {
		all := slices.Compact(slices.Sorted(slices.Values(append(recorded, present...))))
		if err := os.WriteFile("api.txt", []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// packageAPI has a line for each exported constant, variable, function, type, field and method.
func packageAPI(p *packages.Package) (lines []string) {
	add := func(format string, args ...any) { lines = append(lines, folder(p)+": "+fmt.Sprintf(format, args...)) }
	spell := func(t types.Type) string {
		return types.TypeString(unnamed(t), func(other *types.Package) string {
			if other == p.Types {
				return ""
			}
			return other.Name()
		})
	}
	for _, name := range p.Types.Scope().Names() {
		object := p.Types.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		switch o := object.(type) {
		case *types.Const:
			add("const %s %s = %s", name, spell(o.Type()), o.Val().ExactString())
		case *types.Var:
			add("var %s %s", name, spell(o.Type()))
		case *types.Func:
			add("func %s%s", name, strings.TrimPrefix(spell(o.Type()), "func"))
		case *types.TypeName:
			describeType(o.Type(), name, spell, add)
		}
	}
	return lines
}

func describeType(t types.Type, name string, spell func(types.Type) string, add func(string, ...any)) {
	switch under := t.Underlying().(type) {
	case *types.Struct:
		add("type %s struct", name)
		if types.Comparable(t) {
			add("type %s is comparable", name)
		}
		for field := range under.Fields() {
			if field.Exported() {
				add("field %s.%s %s", name, field.Name(), spell(field.Type()))
			}
		}
	case *types.Signature: // an option, whose parameter is private
		add("type %s func", name)
	default:
		add("type %s %s", name, spell(under))
	}
	byValue := types.NewMethodSet(t)
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if m, receiver := method.Obj(), name; m.Exported() {
			if byValue.Lookup(m.Pkg(), m.Name()) == nil {
				receiver = "*" + name
			}
			add("method (%s) %s%s", receiver, m.Name(), strings.TrimPrefix(spell(m.Type()), "func"))
		}
	}
}

// unnamed removes the names of a function's parameters and results, which are free to change.
func unnamed(t types.Type) types.Type {
	signature, ok := t.(*types.Signature)
	if !ok {
		return t
	}
	strip := func(tuple *types.Tuple) *types.Tuple {
		var vars []*types.Var
		for v := range tuple.Variables() {
			vars = append(vars, types.NewParam(0, nil, "", unnamed(v.Type())))
		}
		return types.NewTuple(vars...)
	}
	return types.NewSignatureType(nil, nil, nil, strip(signature.Params()), strip(signature.Results()), signature.Variadic())
}

var (
	listedCommand = regexp.MustCompile(`(?m)^  ([a-z]+) `)
	listedFlag    = regexp.MustCompile(`(?m)^  (--\S+)( \S+)?\n.*?( \(default [^ )]+\))?$`)
)

// commandAPI has a line for each command, and for each flag with its default.
func commandAPI(t *testing.T) (lines []string) {
	t.Helper()
	command := filepath.Join(t.TempDir(), "mrpc")
	output := func(name string, args ...string) string {
		out, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return string(out)
	}
	output("go", "build", "-ldflags=-s -w", "-o", command, module+"/cmd/mrpc")
	for _, c := range listedCommand.FindAllStringSubmatch(output(command, "help"), -1) {
		lines = append(lines, "cmd/mrpc: "+c[1])
		for _, f := range listedFlag.FindAllStringSubmatch(output(command, "help", c[1]), -1) {
			if f[2] != "" {
				f[2] = " VALUE"
			}
			lines = append(lines, "cmd/mrpc: "+c[1]+" "+f[1]+f[2]+f[3])
		}
	}
	return lines
}
