package cabocha

import (
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/render"
)

// readTagged reads one sentence in the lattice format, which starts at line
// firstLine. Its chunk lines are skipped unless chunked is set.
func readTagged(block string, firstLine int, chunked bool) (sentence, error) {
	s := sentence{Piece: render.Whole(&jparse.Sentence{})}
	var text strings.Builder
	var chunkLines []int
	number := firstLine - 1
	for line := range strings.Lines(block) {
		number++
		line = strings.TrimSuffix(line, "\n")
		if strings.HasPrefix(line, "* ") {
			if chunked {
				head, rest, ok := readChunkLine(line, len(s.Chunks))
				if !ok {
					return s, formatError(number,
						fmt.Sprintf(`expected "* %d", then a link such as "-1D"`, len(s.Chunks)))
				}
				s.Chunks = append(s.Chunks, jparse.Chunk{Start: text.Len(), FirstWord: len(s.Words), Head: head})
				s.given, chunkLines = append(s.given, rest), append(chunkLines, number)
			}
			continue
		}

		surface, rest, _ := strings.Cut(line, "\t")
		features, entity, _ := strings.Cut(rest, "\t")
		switch {
		case surface == "" || features == "":
			return s, formatError(number, "expected a word, a tab and its features")
		case chunked && len(s.Chunks) == 0:
			return s, formatError(number, "a word comes before the first chunk line")
		}
		s.Words = append(s.Words, jparse.Word{
			Surface: surface, Start: text.Len(), End: text.Len() + len(surface), Features: features,
		})
		s.entities = append(s.entities, entity)
		text.WriteString(surface)
	}
	s.Text = text.String()

	closeChunks(s.Sentence)
	s.Piece = render.Whole(s.Sentence)
	for i, chunk := range s.Chunks {
		switch {
		case chunk.FirstWord == chunk.EndWord:
			return s, formatError(chunkLines[i], "the chunk has no words")
		case chunk.Head < -1 || chunk.Head >= len(s.Chunks):
			return s, formatError(chunkLines[i], "the link is out of range")
		}
	}
	return s, nil
}

// readChunkLine reads "* id linkD", and any of head/function, score and features after it.
func readChunkLine(line string, id int) (link int, rest chunkLine, ok bool) {
	const heads, score, features = 3, 4, 5
	fields := strings.Fields(line)
	if len(fields) < heads || fields[1] != strconv.Itoa(id) {
		return 0, rest, false
	}
	if len(fields) > heads {
		_, err := fmt.Sscanf(fields[heads], "%d/%d", &rest.head, &rest.function)
		rest.hasHeads = err == nil
	}
	if len(fields) > score {
		if value, err := strconv.ParseFloat(fields[score], 32); err == nil {
			rest.score = strconv.FormatFloat(value, 'f', 6, 64)
		}
	}
	if len(fields) > features {
		rest.features = " " + fields[features]
	}
	link, err := strconv.Atoi(strings.TrimRight(fields[2], "DPIAO"))
	return link, rest, err == nil
}

func formatError(line int, cause string) error {
	return &batch.LineError{Line: line, Err: fmt.Errorf("format error: %s", cause)}
}

// closeChunks ends each chunk where the next starts.
func closeChunks(s *jparse.Sentence) {
	end, endWord := len(s.Text), len(s.Words)
	for i := len(s.Chunks) - 1; i >= 0; i-- {
		chunk := &s.Chunks[i]
		chunk.End, chunk.EndWord, chunk.Surface = end, endWord, s.Text[chunk.Start:end]
		end, endWord = chunk.Start, chunk.FirstWord
	}
}

// constraints holds a parse to the words and chunks of given. Its links are
// parsed afresh.
func constraints(given *jparse.Sentence) []jparse.Constraint {
	var text chars.Text
	text.Set(chars.Normalized, given.Text)
	var fixed []jparse.Constraint
	for _, word := range given.Words {
		if start, end, ok := visibleSpan(&text, word.Start, word.End); ok {
			fixed = append(fixed, jparse.FixWord(start, end, lexicon.Fields(word.Features)...))
		}
	}
	for _, chunk := range given.Chunks {
		if start, end, ok := visibleSpan(&text, chunk.Start, chunk.End); ok {
			fixed = append(fixed, jparse.FixChunk(start, end))
		}
	}
	return fixed
}

// visibleSpan returns the extent of the characters that start between two
// offsets, and whether any is more than white space. MeCab makes words of a wide
// space and of a voicing mark, which are no words to the parser.
func visibleSpan(text *chars.Text, start, end int) (_, _ int, ok bool) {
	first, _ := text.RuneAt(start)
	last, _ := text.RuneAt(end)
	ok = slices.ContainsFunc(text.Flags[first:last], func(f chars.Flag) bool { return f&chars.Space == 0 })
	return int(text.Offsets[first]), int(text.Offsets[last]), ok
}

// adopt gives the structure of parsed to given, whose words stay as they came.
func adopt(given *jparse.Sentence, parsed []jparse.Chunk) {
	if len(given.Chunks) == 0 {
		given.Chunks = []jparse.Chunk{{}}
		for _, chunk := range parsed {
			first := sort.Search(len(given.Words), func(i int) bool { return given.Words[i].End > chunk.Start })
			if chunk.Start > parsed[0].Start && first > given.Chunks[len(given.Chunks)-1].FirstWord {
				given.Chunks = append(given.Chunks, jparse.Chunk{Start: given.Words[first].Start, FirstWord: first})
			}
		}
		closeChunks(given)
	}

	// A chunk of white space alone was not parsed. It depends on the next.
	last := len(given.Chunks) - 1
	for i := range given.Chunks {
		given.Chunks[i].Head = i + 1
	}
	given.Chunks[last].Head = -1
	holding := func(chunk jparse.Chunk) int {
		return sort.Search(last, func(i int) bool { return given.Chunks[i].End > chunk.Start })
	}
	for _, chunk := range parsed {
		if chunk.Head >= 0 && holding(parsed[chunk.Head]) > holding(chunk) {
			given.Chunks[holding(chunk)].Head = holding(parsed[chunk.Head])
		}
	}
}
