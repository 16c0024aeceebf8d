package lab

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// An object is a part of a notebook. Fields that this package does not know pass through it unchanged.
type object map[string]any

func (o object) child(key string) object {
	child, _ := o[key].(map[string]any)
	return child
}

func (o object) children(key string) []object {
	list, _ := o[key].([]any)
	var children []object
	for _, item := range list {
		if child, ok := item.(map[string]any); ok {
			children = append(children, child)
		}
	}
	return children
}

// list returns a field that is a list of strings, or one string.
func (o object) list(key string) []string {
	items, ok := o[key].([]any)
	if !ok {
		items = []any{o[key]}
	}
	var list []string
	for _, item := range items {
		if s, ok := item.(string); ok {
			list = append(list, s)
		}
	}
	return list
}

// text returns a field of text, which notebooks may store line by line.
func (o object) text(key string) string { return strings.Join(o.list(key), "") }

// setText stores text line by line, as Jupyter does.
func (o object) setText(key, text string) {
	lines := []any{}
	for line := range strings.Lines(text) {
		lines = append(lines, line)
	}
	o[key] = lines
}

// A notebook is the content of an .ipynb file.
type notebook struct{ object }

func readNotebook(path string) (notebook, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return notebook{}, err
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	var nb notebook
	if err := decoder.Decode(&nb.object); err != nil {
		return nb, fmt.Errorf("%s is not a notebook: %w", filepath.Base(path), err)
	}
	if _, ok := nb.object["cells"].([]any); !ok || nb.child("metadata") == nil {
		return nb, fmt.Errorf("%s is not a notebook: it lacks cells or metadata", filepath.Base(path))
	}
	return nb, nil
}

// write saves the notebook in Jupyter's own layout, so that neither's saves show in a diff.
func (nb notebook) write(path string) error {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := encoder.Encode(nb.object); err != nil {
		return err
	}
	return writeFile(path, data.Bytes())
}

// language returns the notebook's language in lower case; Go if it names none.
func (nb notebook) language() string {
	if language := nb.child("metadata").child("kernelspec").text("language"); language != "" {
		return strings.ToLower(language)
	}
	return "go"
}

// needs returns what the metadata declares as {"gomrpc": {"needs": [...]}}.
func (nb notebook) needs() []string { return nb.child("metadata").child("gomrpc").list("needs") }
