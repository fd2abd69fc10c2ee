package render

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
)

// maxGallery bounds a document, in bytes. It is held until its height is known.
const maxGallery = 32 << 20

// ErrGalleryFull is the error for a picture that does not fit.
var ErrGalleryFull = fmt.Errorf("the picture is larger than the limit of %d MiB; draw fewer sentences", maxGallery>>20)

// MaxPictureWords is more than can fit, since each takes over a hundred bytes.
const MaxPictureWords = maxGallery / 100

// Gallery stacks the pictures of the format svg in one document.
type Gallery struct {
	out           io.Writer
	pictures      []picture
	size          int
	width, height int
}

type picture struct {
	svg []byte
	top int
}

// NewGallery returns a Gallery that writes to out when it is closed.
func NewGallery(out io.Writer) *Gallery { return &Gallery{out: out} }

// Write takes whole pictures.
func (g *Gallery) Write(pictures []byte) (int, error) {
	taken := 0
	for svg := range bytes.Lines(pictures) {
		var width, height int
		if _, err := fmt.Fscanf(bytes.NewReader(svg), svgSize, &width, &height); err != nil {
			return taken, fmt.Errorf("not a picture: %w", err)
		}
		if g.size += len(svg); g.size > maxGallery {
			return taken, ErrGalleryFull
		}
		g.pictures = append(g.pictures, picture{bytes.Clone(svg), g.height})
		g.width, g.height = max(g.width, width), g.height+height
		taken += len(svg)
	}
	return taken, nil
}

// Close writes the document.
func (g *Gallery) Close() error {
	if len(g.pictures) == 1 {
		_, err := g.out.Write(g.pictures[0].svg)
		return err
	}
	out := bufio.NewWriter(g.out)
	fmt.Fprintf(out, svgOpen+"%[3]s\n", max(g.width, margin), max(g.height, margin), svgPaper)
	for _, p := range g.pictures {
		fmt.Fprintf(out, `<svg y="%d"%s`, p.top, bytes.TrimPrefix(p.svg, []byte("<svg")))
	}
	fmt.Fprintln(out, "</svg>")
	return out.Flush()
}
