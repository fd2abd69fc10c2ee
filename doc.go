// Package jparse analyses Japanese text. One parse of the raw characters gives the words, the
// bunsetsu and the dependencies between them. The grammar, the dictionary and the trained
// model are built in, so it needs no file.
//
//	parser, err := jparse.New()
//	...
//	s, err := parser.Parse(ctx, "猫が鳴いた。")
//	...
//	for i, chunk := range s.Chunks {
//		fmt.Println(s.ChunkWords(i), chunk.Head) // [猫 が] 1, then [鳴い た 。] -1
//	}
//
// Make one [Parser] and share it: it is safe for concurrent use. Give it one sentence at a
// time. [Split] finds the sentences of running text, and package format writes results as
// the jparse command does.
//
// # Results
//
// A [Sentence] has its words in order, and white space is no word. A [Word] has a part of
// speech, a lemma, a reading and a normal form. A [Chunk] is a bunsetsu: some content words
// with the function words after them. Each chunk depends on a later one, its Head, except
// for the last, whose Head is -1.
//
// # Offsets
//
// Start and End always count bytes of the text that you passed, as it was written, so
// s.Text[w.Start:w.End] is w.Surface. That holds for chunks, entities, trees and constraints
// too. The command and package format print code points instead.
//
// [Parser.ParseDocument] reads running text, HTML, Markdown or subtitles. [Place.Span] then turns
// a sentence's offsets into bytes of the document.
//
// FirstWord, EndWord and Head are no offsets. They are indexes into Words and Chunks.
//
// # Which option fills which field
//
// A Parser with no options fills Text, Words, Chunks and Cost. The other fields take time, so
// they stay empty unless you ask:
//
//	WithEntities    Sentence.Entities
//	WithRoles       Chunk.Label, Role and Gap; Chunk.Term, Particle and Negated
//	WithFacts       Sentence.Facts, and all that WithRoles fills
//	WithConfidence  Chunk.Confidence and HeadConfidence
//	WithTrees       Sentence.Tree, which a grammar of phrase structure always fills
//
// [WithoutReadings] saves time by leaving each word as the dictionary lists it.
// Sentence.Detail records what was asked for, and [Parser.Annotate] adds parts afterwards.
//
// # Other ways to parse
//
//   - [Tokenizer] gives words alone, faster. [WithSearchMode] cuts compounds for an index.
//   - [Parser.ParseN] gives the N best analyses.
//   - [FixWord], [FixChunk] and [FixArc] fix a part of an analysis, and leave the rest to the parser.
//   - [Parser.ParseInto] reuses a result's memory, and [Parser.ParseInPieces] takes a huge line.
//   - A [Stream] reads a sentence as it arrives.
//   - A [Converter] turns kana into kanji.
//
// # Your own words, models and grammars
//
// [WithUserDictionary] adds words, which package dict reads from a spreadsheet or from another
// tool's file. [WithModel] takes weights from `jparse train`. [WithGrammar] runs a grammar of
// your own, whose result is Sentence.Tree, and [Parser.Match] searches text with one.
//
// # Errors
//
// The default grammar accepts any text, even invalid UTF-8. Another may give a [*NoParseError].
// Constraints that cannot all hold give [ErrUnsatisfiable], and a sentence that needs too much
// work gives [ErrLimit]. A parse also stops when its context is done.
package jparse
