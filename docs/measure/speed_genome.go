package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strconv"
)

const (
	genomeSamples     = 500 // a multiple of the four calls in a byte
	genomeGenes       = 20_000
	genomeChromosomes = 20
	chromosomeBases   = 150_000_000
	// genomeSuffix ends the stem of a genome's files.
	genomeSuffix = ".genome"
)

// wholeGenome races our scans of a .bed for every gene against PLINK's for one.
func (b *bench) wholeGenome(w io.Writer) error {
	command, err := b.command()
	if err != nil {
		return err
	}
	for _, millions := range []int{2, 10} {
		stem, err := b.inputAs(strconv.Itoa(millions*1_000_000), genomeSuffix)
		if err != nil {
			return err
		}
		them := contestant{name: "`plink2 --glm`, one gene", wholeProcess: true, args: []string{
			"plink2", "--bfile", stem, "--glm", "allow-no-covars", "--pfilter", "1e-6", "--threads", threads(), "--out", stem,
		}}
		files := []string{stem + ".tsv", "--genotypes", stem + ".bed", "--positions", stem + ".positions"}
		for _, job := range []contestant{
			{name: "`mrpc leads`", args: []string{command, "leads"}},
			{name: "`mrpc infer`, instrumented", args: []string{command, "infer", "--method", "instrumented"}},
		} {
			job.args, job.wholeProcess = append(job.args, files...), true
			if err := b.race(w, fmt.Sprintf("%s, 20,000 genes, %d million variants", job.name, millions), job, them, nil); err != nil {
				return err
			}
		}
	}
	return nil
}

// writeGenome writes PLINK's three files, the expression and the genes' positions. There is no LD.
// Each gene lies at a variant that acts on it, and each of the first 1,000 acts on a gene of the last chromosome.
func writeGenome(stem string, variants int) error {
	random := rand.New(rand.NewPCG(firstSeed, 0))
	bed, bim := bytes.NewBufferString("\x6c\x1b\x01"), new(bytes.Buffer)
	positions := bytes.NewBufferString("name\tchromosome\tposition\n")
	var genes [][genomeSamples]float64
	perChromosome := variants / genomeChromosomes
	for v := range variants {
		chromosome, base := 1+v/perChromosome, 1+v%perChromosome*(chromosomeBases/perChromosome)
		fmt.Fprintf(bim, "%d\trs%d\t0\t%d\tA\tG\n", chromosome, v, base)
		dosages := drawVariant(random, bed)
		if v%(variants/genomeGenes) == 0 {
			fmt.Fprintf(positions, "G%d\t%d\t%d\n", len(genes), chromosome, base)
			genes = append(genes, dosages)
		}
	}
	table, fam := bytes.NewBufferString("gene"), new(bytes.Buffer)
	for i := range genomeSamples {
		fmt.Fprintf(table, "\tS%d", i)
	}
	const firstTarget = genomeGenes - genomeGenes/genomeChromosomes
	for g := range genes {
		fmt.Fprintf(table, "\nG%d", g)
		for i := range genes[g] {
			if genes[g][i] += random.NormFloat64(); g >= firstTarget {
				genes[g][i] += 0.7 * genes[g-firstTarget][i]
			}
			fmt.Fprintf(table, "\t%.4f", genes[g][i])
		}
	}
	for i, value := range genes[0] {
		fmt.Fprintf(fam, "S%d\tS%[1]d\t0\t0\t0\t%.4f\n", i, value)
	}
	var err error
	for suffix, text := range map[string]*bytes.Buffer{".bed": bed, ".bim": bim, ".fam": fam, ".tsv": table, ".positions": positions} {
		err = errors.Join(err, os.WriteFile(stem+suffix, text.Bytes(), 0o644))
	}
	return err
}

// drawVariant adds a common variant's calls to a .bed, and returns them as counts of the first allele.
func drawVariant(random *rand.Rand, bed *bytes.Buffer) (dosages [genomeSamples]float64) {
	frequency := 0.1 + 0.4*random.Float64()
	var packed [genomeSamples / 4]byte
	for i := range dosages {
		count := 0
		for range 2 {
			if random.Float64() < frequency {
				count++
			}
		}
		dosages[i] = float64(count)
		packed[i/4] |= [3]byte{0b11, 0b10, 0b00}[count] << (i % 4 * 2)
	}
	bed.Write(packed[:])
	return dosages
}
