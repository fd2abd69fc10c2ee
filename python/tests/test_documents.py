import itertools
import re
import time

import pytest

import jparse

from support import AWKWARD, MULTILINE, assert_same, jsonl

DOCUMENTS = {
    None: "🍣だ。山田さんが来た。\r\n\r\n  「雨だ。」と言った。\r猫\x00だ",
    "html": "<h1>🍣&amp;猫</h1><script>x</script><p><ruby>傘<rt>かさ</rt></ruby>を<b>京都</b>に忘れた。雨だ。</p>",
    "markdown": "# 題\n\n`user?.name` と**書け**ます。[山田](a.md)さんへ。\n\n```\ncode\n```\n",
    "srt": "1\n00:00:01,000 --> 00:00:02,000\n<i>雨</i>だ。\n",
    "vtt": "WEBVTT\n\n00:01.000 --> 00:02.000\n雨だ。傘がない。\n",
}


@pytest.mark.parametrize("markup", DOCUMENTS)
def test_a_document_gives_what_jsonl_has(parser, markup):
    text = DOCUMENTS[markup]
    expected = jsonl("--input-format", markup or "text", "--split", "--offsets", "source", text=text)
    assert_same(parser.parse_document(text, markup=markup), expected)
    assert_same(list(parser.pipe([text, text], markup=markup)), [expected, expected])


@pytest.mark.parametrize("text", AWKWARD + MULTILINE)
def test_offsets_index_the_document(parser, text):
    text = f"{text}山田さんは京都にいる。{text}"
    sentences = parser.parse_document(text)
    assert "京都" in [entity.surface for sentence in sentences for entity in sentence.entities]
    for sentence in sentences:
        assert text[sentence.start : sentence.end] == sentence.text
        for item in [*sentence.words, *sentence.chunks, *sentence.entities]:
            assert text[item.start : item.end] == item.surface


def test_a_picture_does_not_depend_on_the_place_in_the_document(parser):
    [_, sentence] = parser.parse_document("<p>🍣。<p>日米の<b>山田</b>さんが来た。", markup="html")
    assert sentence.entities
    assert sentence._repr_svg_() == parser.parse(sentence.text)._repr_svg_()


def test_a_rejected_sentence_is_placed_in_its_document():
    parser = jparse.Parser(grammar="kita")
    text = "<p title='🍣'>文化がきた<p>文化が<b>ある</b>"
    with pytest.raises(jparse.NoParseError) as raised:
        parser.parse_document(text, markup="html")
    assert raised.value.offset == text.index("ある")


def test_a_document_that_is_nested_too_deeply_is_past_a_limit(parser):
    with pytest.raises(jparse.LimitError):
        parser.parse_document(">" * 100_000 + "猫", markup="markdown")


def test_pipe_keeps_the_order(parser, sentences):
    texts = [*AWKWARD, *MULTILINE, "".join(sentences), *sentences] * 10
    assert list(parser.pipe(texts)) == [parser.parse_document(text) for text in texts]
    assert list(parser.pipe([])) == []


def test_pipe_is_lazy(parser):
    numbers = itertools.count()
    results = parser.pipe(map(str, numbers))
    assert next(numbers) == 0
    next(results)
    assert next(numbers) < 20
    next(itertools.islice(results, 5000, None))
    assert next(numbers) < 5000 + 2100


def test_pipe_does_not_wait_to_fill_a_batch_from_a_slow_source(parser):
    read = []

    def slowly():
        while True:
            time.sleep(0.11)
            read.append("猫")
            yield "猫"

    assert len(list(itertools.islice(parser.pipe(slowly()), 3))) == 3
    assert len(read) == 4


def test_pipe_raises_in_turn_and_goes_on():
    def texts():
        yield from ["きた", "\ud800", "ある", None, "伝わる"]
        raise OSError("the disk is gone")

    results, seen = jparse.Parser(grammar="kita").pipe(texts()), []
    for _ in range(7):
        try:
            seen.append(next(results)[0].text)
        except Exception as error:
            seen.append((type(error), *re.findall(r"the text at index (\d)", str(error))))
    failures = [(UnicodeEncodeError, "1"), (jparse.NoParseError, "2"), (TypeError, "3")]
    assert seen == ["きた", *failures, "伝わる", (OSError,), (StopIteration,)]
