package modules

import (
	_ "embed"
	"image/color"
	"strconv"
	"strings"
)

// colorTable has a line "name rrggbb" for each module from 0.
//
//go:embed colors.txt
var colorTable string

var colors = strings.Split(strings.TrimSpace(colorTable), "\n")

// Color returns WGCNA's name for a module, and the colour that R gives that name:
// grey for 0, then turquoise, blue, brown and so on. After 435 modules the colours
// start again, with names such as "turquoise.1".
func Color(module int) (name string, value color.RGBA) {
	line, round := 0, 0
	if module > 0 {
		line, round = (module-1)%(len(colors)-1)+1, (module-1)/(len(colors)-1)
	}
	name, hex, _ := strings.Cut(colors[line], " ")
	if round > 0 {
		name += "." + strconv.Itoa(round)
	}
	rgb, _ := strconv.ParseUint(strings.TrimSpace(hex), 16, 32) // the table is ours
	return name, color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
}
