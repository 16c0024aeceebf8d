package lab

import (
	"encoding/json"
	"testing"
)

func TestCleanDropsErasedProgressBars(t *testing.T) {
	var nb notebook
	err := json.Unmarshal([]byte(`{"metadata": {}, "cells": [{"cell_type": "code", "metadata": {}, "outputs": [
		{"output_type": "display_data", "data": {"text/html": []}},
		{"output_type": "display_data", "data": {"text/html": ""}},
		{"output_type": "display_data", "data": {"text/html": ["kept"]}},
		{"output_type": "display_data", "data": {"image/png": "AAAA"}}
	]}]}`), &nb.object)
	if err != nil {
		t.Fatal(err)
	}
	nb.clean()
	outputs := nb.children("cells")[0].children("outputs")
	if len(outputs) != 2 || outputs[0].child("data").text("text/html") != "kept" {
		t.Errorf("the outputs are %v, want the last two", outputs)
	}
}
