package lab

import (
	"regexp"
	"slices"
	"strings"
)

// clean removes from an executed notebook what would differ between runs or
// machines. Each pair in paths is a folder and what to show in its place.
func (nb notebook) clean(paths ...string) {
	metadata := nb.child("metadata")
	metadata["kernelspec"] = map[string]any{"name": kernelName, "display_name": kernelTitle, "language": "go"}
	metadata["language_info"] = map[string]any{"name": "go", "file_extension": ".go", "mimetype": "text/x-go"}
	delete(metadata, "widgets")
	hide := pathHider(paths)
	for _, cell := range nb.children("cells") {
		delete(cell.child("metadata"), "execution")
		if cell.text("cell_type") != "code" {
			continue
		}
		outputs := []any{}
		for _, out := range joinStreams(slices.DeleteFunc(cell.children("outputs"), isLeftover)) {
			outputs = append(outputs, mapStrings(map[string]any(out), hide))
		}
		cell["outputs"] = outputs
	}
}

// isLeftover reports whether an output is of use only while its cell runs: the
// empty place of a progress bar or slider, or GoNB's script that connects widgets.
func isLeftover(out object) bool {
	data := out.child("data")
	if out.text("output_type") != "display_data" || len(data) != 1 || data["text/html"] == nil {
		return false
	}
	markup := data.text("text/html")
	return markup == "" || strings.HasPrefix(markup, "<script>") && strings.Contains(markup, "gonb_comm")
}

// joinStreams joins the pieces in which printed text happened to arrive.
func joinStreams(outputs []object) []object {
	var joined []object
	for _, out := range outputs {
		if n := len(joined); n > 0 && out.text("output_type") == "stream" && joined[n-1].text("name") == out.text("name") {
			joined[n-1].setText("text", joined[n-1].text("text")+out.text("text"))
		} else {
			joined = append(joined, out)
		}
	}
	return joined
}

// cellModule matches the name or folder of the temporary module in which GoNB compiles cells.
var cellModule = regexp.MustCompile(`((/[\w.+-]+)*/)?gonb_[0-9a-f]{8}\b`)

// pathHider returns a function that replaces each folder of pairs where a path starts with it.
func pathHider(pairs []string) func(string) string {
	var folders []*regexp.Regexp
	var names []string
	for i := 0; i < len(pairs); i += 2 {
		if len(pairs[i]) > 1 { // neither unknown nor the root
			folders = append(folders, regexp.MustCompile(`(^|[^\w./+-])`+regexp.QuoteMeta(pairs[i])+`($|[^\w+-])`))
			names = append(names, "${1}"+pairs[i+1]+"${2}")
		}
	}
	return func(text string) string {
		if strings.Contains(text, "gonb_") {
			text = cellModule.ReplaceAllString(text, "notebook")
		}
		for i, folder := range folders {
			text = folder.ReplaceAllString(text, names[i])
		}
		return text
	}
}

// mapStrings applies f to each string in a JSON value, but for encoded images.
func mapStrings(value any, f func(string) string) any {
	switch value := value.(type) {
	case string:
		return f(value)
	case []any:
		for i, item := range value {
			value[i] = mapStrings(item, f)
		}
	case map[string]any:
		for key, item := range value {
			if key != "image/png" && key != "image/jpeg" {
				value[key] = mapStrings(item, f)
			}
		}
	}
	return value
}
