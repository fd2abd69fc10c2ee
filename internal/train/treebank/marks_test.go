package treebank

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

type arcMarks struct {
	Label     Label
	Role, Gap string
}

func marksOf(t *testing.T, source string) ([]arcMarks, []Entity, Marks) {
	t.Helper()
	bank, err := Read("f", strings.NewReader(source))
	if err != nil {
		t.Fatal(err)
	}
	s := bank.Sentences[0].JoinCompoundParticles()
	var arcs []arcMarks
	for _, c := range s.Chunks {
		arcs = append(arcs, arcMarks{c.Label, c.Role, c.Gap})
	}
	return arcs, s.Entities, bank.Marks()
}

func TestKNPMarks(t *testing.T) {
	arcs, entities, marks := marksOf(t, `# S-ID:s-1 KNP:5.0
* 1D
+ 1D <rel type="=" target="彼" sid="s-1" id="2"/><rel type="ガ" target="人" sid="s-1" id="2"/><NE:LOCATION:日>
来日 らいにち 来日 名詞 6 サ変名詞 2
した した する 動詞 2 * 0
* 4D
+ 2D
　 　 　 特殊 1 空白 6
山 やま 山 名詞 6 人名 5
+ 5D <rel type="ガ" target="来日" sid="s-1" id="0"/><NE:PERSON:山　川>
　 　 　 特殊 1 空白 6
川 かわ 川 名詞 6 人名 5
は は は 助詞 9 副助詞 2
* 3D
+ 4D <NE:OPTIONAL:日>
日 ひ 日 名詞 6 普通名詞 1
に に に 助詞 9 格助詞 1
* 4D
+ 5D
ついて ついて つく 動詞 2 * 0
* -1D
+ -1D <rel type="デ" target="川" sid="s-1" id="2"/><rel type="ヲ" target="川" sid="s-0" id="2"/><rel type="ガ" mode="AND" target="川" sid="s-1" id="2"/><rel type="ニ" target="川" sid="s-1" id="2"/><rel type="ニツイテ" target="日" sid="s-1" id="3"/><rel type="ト" target="無" sid="s-1" id="99"/>
話す はなす 話す 動詞 2 * 0
EOS
`)
	if diff := cmp.Diff([]arcMarks{{Gap: "ガ"}, {Role: "ガ"}, {Role: "ニツイテ"}, {}}, arcs); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([]Entity{{3, 6, "LOCATION"}, {12, 18, "PERSON"}, {21, 24, Optional}}, entities); diff != "" {
		t.Error(diff)
	}
	if marks != (Marks{Entities: true, Cases: true}) {
		t.Errorf("the marks are %+v", marks)
	}
}

func TestTaggedWordsMarkEntities(t *testing.T) {
	const misc = "\t_\t_\t_\t_\t%s\t_\tBunsetuBILabel=%s\n"
	for _, source := range []string{
		"* 0 1P\n東\t名詞\tB-LOCATION\n京\t名詞\tI-LOCATION\nと\t助詞\tO\n* 1 -1D\n京\t名詞\tB-LOCATION\n都\t名詞\tB-DATE\nEOS\n",
		fmt.Sprintf("1\t東"+misc+"2\t京"+misc+"3\tと"+misc+"4\t京"+misc+"5\t都"+misc,
			"2\tcompound", "B|NE=B-LOCATION", "5\tnmod", "I|BunsetuArc=P|NE=I-LOCATION", "2\tcase", "I",
			"5\tcompound", "B|NE=B-LOCATION", "0\troot", "I|NE=B-DATE"),
	} {
		arcs, entities, marks := marksOf(t, source)
		if diff := cmp.Diff([]Entity{{0, 6, "LOCATION"}, {9, 12, "LOCATION"}, {12, 15, "DATE"}}, entities); diff != "" {
			t.Error(diff)
		}
		if arcs[0].Label != Coordination || marks != (Marks{Entities: true, Labels: true}) {
			t.Errorf("got %+v and %+v", arcs, marks)
		}
	}
}

func TestArgumentsNeedNoArc(t *testing.T) {
	bank, err := Read("t", strings.NewReader(`# S-ID:s
* 3D
+ 3D
市 し 市 名詞 6 普通名詞 1
が が が 助詞 9 格助詞 1
* 2D
+ 2D <rel type="ガ" target="市" sid="s" id="0"/>
計画 けいかく 計画 名詞 6 サ変名詞 2
を を を 助詞 9 格助詞 1
* 3D
+ 3D <rel type="ガ" target="市" sid="s" id="0"/><rel type="ヲ" target="計画" sid="s" id="1"/>
立て たて 立てる 動詞 2 * 0
* -1D
+ -1D <rel type="ガ" target="市" sid="s" id="0"/><rel type="ヲ" target="計画" sid="s" id="1"/>
発表 はっぴょう 発表 名詞 6 サ変名詞 2
EOS
`))
	if err != nil {
		t.Fatal(err)
	}
	s := bank.Sentences[0].JoinCompoundParticles()
	if diff := cmp.Diff([]Argument{{2, 0, "ガ"}, {2, 1, "ヲ"}, {3, 0, "ガ"}, {3, 1, "ヲ"}}, s.Arguments); diff != "" {
		t.Error(diff)
	}
	if s.Chunks[0].Role != "" {
		t.Errorf("a verbal noun gives the role %s", s.Chunks[0].Role)
	}
}
