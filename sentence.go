package jparse

// Sentence is one analysis of one sentence. It stays valid after later calls, unless it is
// given to [Parser.ParseInto].
type Sentence struct {
	Text   string  // the input, as it was written
	Words  []Word  // every word, in order; white space is not a word
	Chunks []Chunk // the bunsetsu, if the grammar has them
	// Entities lists the named entities in order. They do not overlap. It is nil
	// unless the Parser HasEntities.
	Entities []Entity
	// Facts says who did what, in the order of the predicates. It is nil unless the Parser HasFacts.
	Facts []Fact `json:",omitempty"`
	// Tree is the phrase structure. It is set if the Parser HasTrees or was made
	// WithTrees, and the sentence is not blank.
	Tree *Tree
	// Skipped lists the stretches that the parse passed over, if the Parser was made WithSkip.
	Skipped []Span `json:",omitempty"`
	// Cost ranks the analyses of one text: the lower, the likelier.
	Cost int64
	// Detail records which optional parts were asked for, of the Parser or of [Parser.Annotate].
	Detail Detail `json:",omitempty"`
}

// ChunkWords returns the words of Chunks[i]. They are a part of Words, and no copy.
func (s *Sentence) ChunkWords(i int) []Word {
	c := &s.Chunks[i]
	return s.Words[c.FirstWord:c.EndWord:c.EndWord]
}

// Dependents returns the indexes of the chunks whose Head is i, in order. With -1 it gives the root.
func (s *Sentence) Dependents(i int) (dependents []int) {
	for d := range s.Chunks {
		if s.Chunks[d].Head == i {
			dependents = append(dependents, d)
		}
	}
	return dependents
}

// Chunk is a bunsetsu: content words with the function words that follow them.
type Chunk struct {
	Surface    string
	Start, End int // in bytes of Sentence.Text
	// Sentence.Words[FirstWord:EndWord] are its words.
	FirstWord, EndWord int
	// Head is the index of the chunk that this one depends on, or -1 for the root.
	Head int
	// Confidence is the probability that this is a bunsetsu, and HeadConfidence
	// that it is one and depends on Head. They are set WithConfidence, except
	// where a second parse is needed and a few bunsetsu take more than 16 KiB, or pass a limit.
	Confidence, HeadConfidence float64

	// The rest are set WithRoles.

	// Term is its content in dictionary form, such as 電池, 長持ちする or 分かりにくい.
	Term string
	// Particle is the particles after the Term, such as は or には.
	Particle string
	// Label is LabelPlain, LabelCoordination or LabelApposition.
	Label string
	// Role is the case that it fills in its head, whatever its particle: in 本は読んだ,
	// 本は has ヲ. Gap is the case that its head fills in it: in 花子が読んでいる本,
	// 読んでいる has ヲ. Either may be empty.
	Role, Gap string
	// Negated is true for 悪くない and 動きません, and false for 行かなければならない.
	Negated bool
}

// The values of Chunk.Label.
const (
	LabelPlain        = "D"
	LabelCoordination = "P" // it is coordinated with its head
	LabelApposition   = "A"
)

// The values of Chunk.Role and Chunk.Gap. A case is named for its usual particle.
const (
	RoleGa      = "ガ"  // the subject
	RoleOuterGa = "ガ２" // the 象は of 象は鼻が長い
	RoleWo      = "ヲ"  // the object
	RoleNi      = "ニ"
	RoleTo      = "ト"
	RoleDe      = "デ"
	RoleTime    = "時間"

	// Only their own particles mark these, so none is ever a Gap.

	RoleHe         = "ヘ"
	RoleKara       = "カラ"
	RoleMade       = "マデ"
	RoleMadeni     = "マデニ"
	RoleYori       = "ヨリ"
	RoleNiyotte    = "ニヨッテ"
	RoleNitsuite   = "ニツイテ"
	RoleNioite     = "ニオイテ"
	RoleNikanshite = "ニカンシテ"
	RoleNitaishite = "ニタイシテ"
	RoleNitotte    = "ニトッテ"
	RoleToshite    = "トシテ"
	RoleWotsujite  = "ヲツウジテ"
	RoleWomegutte  = "ヲメグッテ"
)

// The values of Entity.Type, which are IREX's.
const (
	EntityPerson       = "PERSON"
	EntityLocation     = "LOCATION"
	EntityOrganization = "ORGANIZATION"
	EntityArtifact     = "ARTIFACT" // a product, a title or a law
	EntityDate         = "DATE"
	EntityTime         = "TIME"
	EntityMoney        = "MONEY"
	EntityPercent      = "PERCENT"
)

// Entity is a named entity. It may start or end inside a word, as 日 and 米 do in 日米.
type Entity struct {
	Surface    string
	Start, End int    // in bytes of Sentence.Text
	Type       string // EntityPerson or one of its like
	// Value is what a date, a time, an amount or a percentage stands for: 2024-04-01, 15:30,
	// 120000000 JPY or 4.5. It is empty where the text does not settle one, as in 来年 and 数千円.
	Value string `json:",omitempty"`
	// Confidence is the probability that just this span is an entity of this type.
	Confidence float64 `json:",omitempty"`
}

// Tree is a node of a phrase structure.
type Tree struct {
	Symbol string
	// Args is the symbol's arguments as a grammar writes them, such as "pl, agent(X)".
	Args       string
	Start, End int // in bytes of Sentence.Text
	// Text is what a word covers; it is empty above the words. In a grammar of
	// one layer, a node with no Symbol holds the Text between its siblings.
	Text      string
	Trace     bool // the symbol is missing here, and stands elsewhere
	Undecided bool // the symbol is expected, but has not been read yet
	Children  []*Tree
}
