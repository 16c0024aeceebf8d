package modules

import (
	_ "embed"
	"strconv"
	"strings"
)

// colorTable has a name for each module from 0.
//
//go:embed colors.txt
var colorTable string

var colors = strings.Fields(colorTable)

// Color returns WGCNA's name for a module: grey for 0, then turquoise, blue, brown
// and so on. After 435 modules the colours start again, with names such as "turquoise.1".
func Color(module int) string {
	if module <= 0 {
		return colors[0]
	}
	name, round := colors[(module-1)%(len(colors)-1)+1], (module-1)/(len(colors)-1)
	if round > 0 {
		name += "." + strconv.Itoa(round)
	}
	return name
}
