package datasets_test

import (
	"log"

	"github.com/gomrpc/gomrpc/datasets"
	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
)

// The first call downloads the data.
func ExampleGEUVADIS() {
	fit := datasets.GEUVADIS().RankNormal().AdjustPCs(10).Infer(frame.Auto, 0.05, mrpc.WithMethod(mrpc.Refined))
	if err := fit.Neighborhood(2, "FDXR").Plot(); err != nil {
		log.Fatal(err)
	}
}
