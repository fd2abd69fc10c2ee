import copy
import pickle
import xml.etree.ElementTree as ElementTree

import pytest

import jparse

from support import AWKWARD, MULTILINE, ROOT, assert_same, command, jsonl

RELEASED = ROOT / "cmd/jparse/testdata/release/files"
OPTIONS = [
    ({}, []),
    ({"mode": "search"}, ["--mode=search"]),
    ({"mode": "index"}, ["--mode=index"]),
    ({"user_dict": "words.csv"}, ["-u", "words.csv"]),
    ({"synonyms": ["same.txt"]}, ["--synonyms", "same.txt"]),
    ({"dict": "ipa"}, ["-d", "ipa"]),
    ({"grammar": "words"}, ["-g", "words"]),
    ({"facts": True}, ["--facts"]),
    ({"no_confidence": True}, ["--no-confidence"]),
    ({"wide": True, "engine": "two-stack"}, ["--wide", "--engine=two-stack"]),
    ({"model": RELEASED / "parser.model"}, ["--model", RELEASED / "parser.model"]),
]
TELLING = ["星凪が関西国際空港の青葉台図書室で自動車を見た。"]


@pytest.fixture
def files(write):
    write("words.csv", "星凪,せな,人名\n")
    write("segments.csv", "青葉台図書室,青葉台 図書室,アオバダイ トショシツ,カスタム名詞\n")
    write("same.txt", "車,自動車\n")


@pytest.mark.usefixtures("files")
@pytest.mark.parametrize(("keywords", "flags"), OPTIONS, ids=["-".join(keywords) for keywords, _ in OPTIONS])
def test_parse_gives_what_jsonl_has(keywords, flags, sentences):
    lines = [*TELLING, *AWKWARD, *sentences]
    parser = jparse.Parser(**keywords)
    assert_same([parser.parse(line) for line in lines], jsonl(*flags, lines=lines))


@pytest.mark.usefixtures("files")
def test_index_mode_gives_parts():
    parser = jparse.Parser(mode="index", user_dict="segments.csv")
    text = "🍣と青葉台図書室"
    assert parser.tokenize(text) == ["🍣", "と", "青葉台図書室", "青葉台", "図書室"]
    assert_same([parser.parse(text)], jsonl("--mode=index", "-u", "segments.csv", lines=[text]))
    assert [text[part.start : part.end] for part in parser.parse(text).words[-1].parts] == ["青葉台", "図書室"]


@pytest.mark.usefixtures("files")
@pytest.mark.parametrize("form", ["surface", "lemma", "normal", "reading", "pronunciation"])
@pytest.mark.parametrize("pos", ["", "名詞-固有名詞,動詞"])
def test_tokenize_gives_what_wakati_has(form, pos, sentences):
    lines = [*TELLING, *AWKWARD, *sentences]
    parser = jparse.Parser(user_dict="words.csv", synonyms="same.txt")
    flags = ["-u", "words.csv", "--synonyms", "same.txt", "--form", form, *(["--pos", pos] if pos else [])]
    expected = command("-g", "words", "-f", "wakati", *flags, lines=lines)
    assert [" ".join(parser.tokenize(line, form=form, pos=pos)) for line in lines] == expected


def test_pos_may_be_any_iterable(parser):
    assert parser.tokenize("猫が鳴いた。", pos=iter({"名詞", "動詞"})) == ["猫", "鳴い"]


def test_tokenize_follows_a_grammar_that_is_named(sentences):
    parser = jparse.Parser(grammar="ja")
    assert [" ".join(parser.tokenize(line)) for line in sentences] == command("-f", "wakati", lines=sentences)
    assert jparse.Parser(grammar="kita").tokenize("文化がきた") == ["文化", "が", "きた"]


@pytest.mark.parametrize("text", AWKWARD + MULTILINE)
def test_offsets_index_the_string(parser, text):
    text += "山田さんは京都にいる"
    sentence = parser.parse(text)
    assert (sentence.text, sentence.start, sentence.end) == (text, 0, len(text))
    assert sentence.entities
    for item in [*sentence.words, *sentence.chunks, *sentence.entities]:
        assert text[item.start : item.end] == item.surface
    assert [word for chunk in sentence.chunks for word in sentence.words_of(chunk)] == sentence.words


def test_a_text_may_be_larger_than_a_pipe(parser):
    text = "猫が鳴いた。" * 15_000
    assert parser.tokenize(text) == ["猫", "が", "鳴い", "た", "。"] * 15_000
    assert parser.parse(text).words[-1].end == len(text)


def test_nbest(parser, sentences):
    lines = ["", *sentences[:20]]
    ranked = [sentence for line in lines for sentence in parser.parse(line, nbest=4)]
    assert_same(ranked, jsonl("-n", 4, lines=lines))
    assert parser.parse("猫", nbest=1)[0].words == parser.parse("猫").words


@pytest.mark.parametrize(
    ("grammar", "text"),
    [("kita", "きたから伝わる"), ("traces", "the cat that likes fish squeaked"), ("agreement", "john and mary walk")],
)
def test_trees(grammar, text):
    ranked = jparse.Parser(grammar=grammar).parse(text, nbest=5)
    assert_same(ranked, jsonl("-g", grammar, "-n", 5, lines=[text]))
    assert ranked[0].tree.children


def test_partial():
    sentence = jparse.Parser(grammar="kita", partial=True).parse("文化が🍣きた")
    assert_same([sentence], jsonl("-g", "kita", "--partial", lines=["文化が🍣きた"]))


def test_a_tree_may_be_deeper_than_the_stack(write):
    sentence = jparse.Parser(grammar=write("deep.cfg", "S -> S 'a' | 'a'\n")).parse("a " * 5000)
    assert repr(sentence.tree).startswith("<Tree S -> S ")
    node, depth = pickle.loads(pickle.dumps(sentence)).tree, 0
    while node.children:
        node, depth = node.children[0], depth + 1
    assert depth >= 4999


def test_results_are_values(parser):
    sentence = parser.parse("猫が鳴いた。")
    assert {sentence, copy.deepcopy(sentence), pickle.loads(pickle.dumps(sentence, protocol=0))} == {sentence}
    assert sentence != parser.parse("犬が鳴いた。")
    assert pickle.loads(pickle.dumps(sentence.words)) == sentence.words


@pytest.mark.usefixtures("files")
def test_a_notebook_shows_the_picture_of_that_analysis():
    text = '星凪が<b>&\x00"本"</b>を読んだ'
    ranked = jparse.Parser(user_dict="words.csv").parse(text, nbest=2)
    pictures = [pickle.loads(pickle.dumps(sentence))._repr_svg_() for sentence in ranked]
    assert pictures[0].splitlines() == command("-u", "words.csv", "-f", "svg", lines=[text])
    assert pictures[0] != pictures[1]
    tags = {node.tag.rpartition("}")[2] for node in ElementTree.fromstring(pictures[1]).iter()}
    assert tags == {"svg", "title", "rect", "text", "path"}


def test_paths_may_hold_anything_and_outlast_a_change_of_folder(write, monkeypatch):
    name = '-a,"b" 辞書.csv'
    write(name, "星凪,せな,人名\n")
    parser = jparse.Parser(user_dict=[name, write("more.csv", "月灯,るな,人名\n")])
    parser.close()
    monkeypatch.chdir("/")
    assert parser.tokenize("星凪と月灯", form="reading") == ["セナ", "ト", "ルナ"]


def test_converter_gives_what_jsonl_has(write):
    history = RELEASED / "history.json"
    converter = jparse.Converter(user_dict=write("words.csv", "星凪,せな,人名\n"), history=history)
    lines = ["せながはしをわたる", "🍣 をたべる\x00", "あついほん"]
    flags = ["convert", "-u", "words.csv", "--history", history]
    assert_same([converter.convert(line) for line in lines], jsonl(*flags, lines=lines))
    ranked = [conversion for line in lines for conversion in converter.convert(line, nbest=3, candidates=0)]
    assert_same(ranked, jsonl(*flags, "-n", 3, "--candidates", 0, lines=lines))


@pytest.mark.parametrize("text", ["", " ", "\n", "ABC\r\n123"])
def test_what_is_no_hiragana_passes_through_the_converter(text):
    assert jparse.Converter().convert(text).text == text


def test_facts_are_found_only_when_asked_for(parser):
    text = "部屋と食事が気になった。"
    sentence = jparse.Parser(facts=True).parse(text)
    (fact,) = pickle.loads(pickle.dumps(sentence)).facts
    assert (fact.predicate, fact.tense, fact.terms("ガ"), fact.terms("ニ")) == (
        "気になる",
        "past",
        ["部屋", "食事"],
        [],
    )
    assert parser.parse(text).facts == []
    with pytest.raises(ValueError, match="weights that have learnt roles"):
        jparse.Parser(facts=True, model=RELEASED / "parser.model")
