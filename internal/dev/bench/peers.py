"""Times the Python package beside fugashi, SudachiPy and GiNZA: peers.py SENTENCES RUNS

The machine's speed may change within a run, so fugashi runs just before and after each job, on the same sentences.
"""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path

import fugashi
import ipadic
import spacy
import sudachipy

import jparse

Job = Callable[[list[str]], object]

STARTS = {
    "jparse": "import jparse; jparse.Parser().parse('猫が鳴いた。').chunks",
    "GiNZA": "import spacy; spacy.load('ja_ginza')('猫が鳴いた。')",
}


def seconds(job: Job, lines: list[str]) -> float:
    start = time.perf_counter()
    job(lines)
    return time.perf_counter() - start


def each(analyse: Callable[[str], object]) -> Job:
    def job(lines: list[str]) -> None:
        for line in lines:
            analyse(line)

    return job


def compare(name: str, job: Job, peer: Job, lines: list[str], runs: int) -> None:
    job(lines[:200])  # a first call may load something
    ratios, times, before = [], [], seconds(peer, lines)
    for _ in range(runs):
        own, after = seconds(job, lines), seconds(peer, lines)
        ratios.append(2 * own / (before + after))
        times.append(1e6 * own / len(lines))
        before = after
    spread = f"{min(ratios):.2f} to {max(ratios):.2f}"
    print(f"{name:38} {statistics.median(ratios):.2f} times fugashi's ({spread}), {statistics.median(times):.0f} µs")


def compare_starts(runs: int) -> None:
    def start(source: str) -> float:
        return seconds(lambda _: subprocess.run([sys.executable, "-c", source], check=True), [])

    rounds = [[start(source) for source in STARTS.values()] for _ in range(runs)]
    ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    print(f"{'a new Python, one sentence':38} 1/{theirs / ours:.0f} of GiNZA's ({ours:.3f} s against {theirs:.2f})")


def main(lines: list[str], runs: int) -> None:
    print(", ".join(f"{name} {version(name)}" for name in ("fugashi", "sudachipy", "ginza")), f"on {len(lines)} lines")
    tagger, sudachi = fugashi.GenericTagger(ipadic.MECAB_ARGS), sudachipy.Dictionary().create()
    parser, nlp, ginza = jparse.Parser(), jparse.load_spacy(), spacy.load("ja_ginza")
    peer = each(lambda line: [word.surface for word in tagger(line)])
    peer(lines)

    def pipe(read: Callable[[jparse.Sentence], object]) -> Job:
        return lambda lines: sum(1 for found in parser.pipe(lines) for sentence in found if read(sentence))

    def heads(sentence: jparse.Sentence) -> list[int]:
        return [chunk.head for chunk in sentence.chunks]

    def words(nlp: spacy.language.Language) -> Job:
        return lambda lines: sum(token.head.i for doc in nlp.pipe(lines) for token in doc)

    jobs: list[tuple[str, Job, int]] = [  # the slow ones get every nth line
        ("fugashi", peer, 1),
        ("tokenize", each(parser.tokenize), 1),
        ("SudachiPy, surfaces", each(lambda line: [word.surface() for word in sudachi.tokenize(line)]), 2),
        ("parse, every chunk's head", each(lambda line: heads(parser.parse(line))), 1),
        ("pipe, the same", pipe(heads), 1),
        ("pipe, every word's lemma", pipe(lambda sentence: [word.lemma for word in sentence.words]), 1),
        ("load_spacy, every token's head", words(nlp), 10),
        ("GiNZA, the same", words(ginza), 100),
    ]
    for name, job, step in jobs:
        compare(name, job, peer, lines[::step], runs)
    compare_starts(runs)


if __name__ == "__main__":
    main(Path(sys.argv[1]).read_text(encoding="utf-8").splitlines(), int(sys.argv[2]))
