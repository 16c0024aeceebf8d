package cell

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A body is the statements of one cell, while they are translated in order.
type body struct {
	*Notebook
	source  *source
	edits   []edit
	blocks  int                  // how many were opened, to be closed at the end
	here    map[string]*variable // what this cell has assigned so far
	earlier []*variable          // what it takes from earlier cells
	firstAt map[*variable]int    // the line on which it first does
	adrift  bool                 // it has changed something that later cells will find as it was
}

// offset returns where a position is in the only file of its set.
func offset(pos token.Pos) int { return int(pos) - 1 }

func (n *Notebook) translateBody(s *source, block *ast.BlockStmt) *advice {
	statements := block.List[1:] // after flag.Parse
	b := &body{Notebook: n, source: s, here: map[string]*variable{}, firstAt: map[*variable]int{}}
	past := slices.Clip(n.steps)
	n.steps = past
	for i, statement := range statements {
		if advice := b.adviceOnLostChange(statement); advice != nil {
			return advice
		}
		b.translate(statement, i == len(statements)-1)
	}
	if len(b.earlier) > 0 {
		for _, v := range b.earlier {
			if _, obstacle := replay(past, v); obstacle != nil {
				return &advice{b.firstAt[v], obstacle.advice(v)}
			}
		}
		code, _ := replay(past, b.earlier...)
		b.edits = slices.Insert(b.edits, 0, insert(offset(statements[0].Pos()), code+"{ "))
		b.blocks++
	}
	if b.blocks > 0 {
		b.edits = append(b.edits, insert(len(s.text)-len(mainEnd), "\n"+strings.Repeat("}", b.blocks)))
	}
	s.apply(b.edits...)
	return nil
}

// adviceOnLostChange refuses to set a variable that GoNB keeps, since the next cell would find its first value again.
// After %% that is plain Go, and keeps its meaning.
func (b *body) adviceOnLostChange(statement ast.Stmt) *advice {
	assignment, ok := statement.(*ast.AssignStmt)
	if !ok || assignment.Tok == token.DEFINE || b.source.form != bare {
		return nil
	}
	for _, target := range assignment.Lhs {
		if id, ok := target.(*ast.Ident); ok && b.declared[id.Name] && b.lookUp(id, nil) == nil {
			return &advice{b.source.lineAt(offset(id.Pos())), fmt.Sprintf("%s was declared with var, so later cells would not see this change. "+
				"Write %[1]s := … to keep the new value, or start the cell with %%%% to change it here only.", id.Name)}
		}
	}
	return nil
}

func (b *body) translate(statement ast.Stmt, last bool) {
	r := &reading{body: b, statement: statement, step: &step{}, spelling: map[int]string{}, variables: map[*ast.Ident]*variable{}}
	names, values := r.definition()
	if _, declares := statement.(*ast.DeclStmt); !declares && len(names) > 0 &&
		!slices.ContainsFunc(names, func(id *ast.Ident) bool { return b.here[id.Name] == nil }) {
		b.edits = append(b.edits, insert(offset(statement.Pos()), "{ ")) // Go defines a name once in a block
		b.blocks++
	}
	r.resolve(names)
	r.findEffects()
	r.define(names, values)
	r.step.code = r.oneLine()
	b.steps = append(b.steps, r.step)

	for _, id := range names {
		if kindOf(statement) == token.VAR {
			b.edits = append(b.edits, insert(offset(statement.End()), "; "+b.useOf(id.Name, len(values) > 0)))
		}
	}
	if expression, ok := statement.(*ast.ExprStmt); ok {
		r.display(expression.X, last)
	}
}

// kindOf returns what a statement defines: variables, constants or types.
func kindOf(statement ast.Stmt) token.Token {
	if declaration, ok := statement.(*ast.DeclStmt); ok {
		return declaration.Decl.(*ast.GenDecl).Tok
	}
	return token.VAR
}

// lookUp returns the variable that a name stands for, or nil if Go has its own meaning for it.
func (b *body) lookUp(id *ast.Ident, parent ast.Node) *variable {
	if v := b.here[id.Name]; v != nil {
		return v
	}
	v := b.names[id.Name]
	if v == nil || b.declared[id.Name] && b.source.form == marked {
		return nil
	}
	if selector, ok := parent.(*ast.SelectorExpr); ok && b.packages.Exports(id.Name, selector.Sel.Name) {
		return nil
	}
	if object := types.Universe.Lookup(id.Name); object != nil {
		_, builtin := object.(*types.Builtin)
		if call, ok := parent.(*ast.CallExpr); !builtin || ok && call.Fun == id {
			return nil
		}
	}
	return v
}

// A reading is the examination of one statement.
type reading struct {
	*body
	statement ast.Stmt
	step      *step
	spelling  map[int]string // what the step has in place of the word at an offset
	variables map[*ast.Ident]*variable
}

// respell changes a word both in the cell and in the step.
func (r *reading) respell(pos token.Pos, old, text string) {
	r.edits = append(r.edits, edit{offset(pos), offset(pos) + len(old), text})
	r.spelling[offset(pos)] = text
}

// definition returns the names that the statement defines and their values. It
// makes a definition of R's arrow, and of = where the name is new.
func (r *reading) definition() (names []*ast.Ident, values []ast.Expr) {
	isNew := func(id *ast.Ident) bool { return r.lookUp(id, nil) == nil && !r.declared[id.Name] }
	switch s := r.statement.(type) {
	case *ast.SendStmt:
		// To a channel it is valid Go.
		if id, ok := s.Chan.(*ast.Ident); ok && (isNew(id) || r.lookUp(id, nil).isNoChannel()) {
			r.respell(s.Arrow, "<-", ":=")
			names, values = []*ast.Ident{id}, []ast.Expr{s.Value}
		}
	case *ast.AssignStmt:
		for _, target := range s.Lhs {
			id, ok := target.(*ast.Ident)
			if !ok {
				return nil, nil
			}
			if id.Name != "_" {
				names = append(names, id)
			}
		}
		values = s.Rhs
		if s.Tok == token.ASSIGN && len(names) > 0 && !slices.ContainsFunc(names, func(id *ast.Ident) bool { return !isNew(id) }) {
			r.respell(s.TokPos, "=", ":=")
		} else if s.Tok != token.DEFINE {
			return nil, nil
		}
	case *ast.DeclStmt:
		declaration := s.Decl.(*ast.GenDecl)
		names = slices.DeleteFunc(declaredBy(declaration), func(id *ast.Ident) bool { return id.Name == "_" })
		for _, spec := range declaration.Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok {
				values = append(values, spec.Values...)
			}
		}
	}
	return names, values
}

var constantsOfR = map[string]string{"TRUE": "true", "FALSE": "false", "NULL": "nil"}

// resolve finds the variable behind each name that the statement does not itself define.
func (r *reading) resolve(defined []*ast.Ident) {
	ast.PreorderStack(r.statement, nil, func(node ast.Node, stack []ast.Node) bool {
		id, ok := node.(*ast.Ident)
		if !ok || slices.Contains(defined, id) || r.isInner(id) || isLabel(id, stack) {
			return true
		}
		v := r.lookUp(id, stack[len(stack)-1])
		if v == nil {
			if text, ok := constantsOfR[id.Name]; ok && !r.declared[id.Name] {
				r.respell(id.Pos(), id.Name, text)
			}
			return true
		}
		r.variables[id], r.spelling[offset(id.Pos())] = v, v.alias
		r.step.uses = append(r.step.uses, v)
		if r.here[id.Name] == nil && !slices.Contains(r.earlier, v) {
			r.earlier, r.firstAt[v] = append(r.earlier, v), r.source.lineAt(offset(id.Pos()))
		}
		return true
	})
}

// isInner reports whether a name is declared inside the statement, as a loop's counter is.
// The parser's scopes are enough for that, and need no types.
func (r *reading) isInner(id *ast.Ident) bool {
	return id.Obj != nil && r.statement.Pos() <= id.Obj.Pos() && id.Obj.Pos() < r.statement.End()
}

// isLabel reports whether a name is that of a field, a method or a label.
func isLabel(id *ast.Ident, stack []ast.Node) bool {
	switch parent := stack[len(stack)-1].(type) {
	case *ast.SelectorExpr:
		return parent.Sel == id
	case *ast.KeyValueExpr:
		_, inMap := stack[len(stack)-2].(*ast.CompositeLit).Type.(*ast.MapType)
		return parent.Key == id && !inMap
	case *ast.BranchStmt:
		return true
	}
	return false
}

func (r *reading) define(names []*ast.Ident, values []ast.Expr) {
	settled := len(values) > 0 && !slices.ContainsFunc(values, func(e ast.Expr) bool { return !r.isSettled(e) })
	_, byArrow := r.statement.(*ast.SendStmt)
	for _, id := range names {
		v := r.newVariable(id.Name)
		v.settled, v.byArrow, v.kind = settled, byArrow, kindOf(r.statement)
		v.shareWith(r.step.uses)
		r.here[id.Name], r.names[id.Name], r.spelling[offset(id.Pos())] = v, v, v.alias
		r.step.defines = append(r.step.defines, v)
	}
}
