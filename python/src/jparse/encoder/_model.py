"""Runs a model of `transformers`. A word's vector is the mean of its pieces, at the middle layer and at the last."""

from __future__ import annotations

import copy
import platform
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from queue import SimpleQueue

import torch
import transformers

from ._int8 import Int8Linear, use_integers
from ._pieces import cut, special_pieces
from ._serve import Sentence

MOST_PIECES = 500  # that are read at once; a longer sentence is read in parts

# Text of several kinds, from which the sizes of each layer's inputs are estimated.
SAMPLE = """\
市は12日、駅前の再開発に約35億円を充てると発表した。
えー、それ本当？ぜんぜん知らなかったよ！
この関数は、引数が空のときにnullを返します。
北川一郎（1921年 - 2003年）は、長野県出身の画家である。
お部屋からの眺めが良く、また泊まりたいと思いました。
彼女は黙って窓を閉め、「もう帰りましょう」と言った。
はい。
ボールを持った少年が、芝生の上を走っています。
ご不明な点がございましたら、担当までお問い合わせください。
同社のスマートフォン向けアプリは、欧州やアジアでも使われている。
明日は雨らしいけど、試合どうするんだろうね
山を越えて西へ向かった軍勢は、翌年の春に城を囲んだ。""".splitlines()


def load(name: str, layers: int | None) -> torch.nn.Module:
    config = transformers.AutoConfig.from_pretrained(name)
    total = config.num_hidden_layers
    if layers is not None and not 1 <= layers <= total:
        raise ValueError(f"--layers must be from 1 to {total}")
    config.num_hidden_layers = layers or max(1, 2 * total // 3)
    model = transformers.AutoModel.from_pretrained(name, config=config).float().eval()
    encoder: torch.nn.Module = model.get_encoder() if config.is_encoder_decoder else model
    return encoder


def best_device() -> str:
    return "cuda" if torch.cuda.is_available() else "mps" if torch.backends.mps.is_available() else "cpu"


def twin_of(model: torch.nn.Module) -> torch.nn.Module:
    """Returns a copy for another thread, with the same weights."""
    shared = chain(model.parameters(), model.buffers(), (m for m in model.modules() if isinstance(m, Int8Linear)))
    return copy.deepcopy(model, {id(part): part for part in shared})


class Encoder:
    def __init__(self, name: str, layers: int | None, device: str | None, exact: bool) -> None:
        transformers.logging.set_verbosity_error()  # or it lists the layers that are left out
        self.device = torch.device(device or best_device())
        model = load(name, layers).to(self.device)
        self.tokenizer = transformers.AutoTokenizer.from_pretrained(name)
        self.before, self.after = special_pieces(self.tokenizer)
        self.longest = min(MOST_PIECES, self.tokenizer.model_max_length - len(self.before + self.after))
        self.batch_pieces, self.threads = 16384, 1
        if self.device.type == "cpu":
            # A small batch on each core stays in its cache, and no core waits for another.
            self.batch_pieces, self.threads = 384, torch.get_num_threads()
            torch.set_num_threads(1)
            if not exact and platform.machine().lower() in ("x86_64", "amd64"):
                sample = [cut(self.tokenizer, Sentence(text, [(0, len(text))])).ids for text in SAMPLE]
                use_integers(model, lambda: torch.cat([self.run(model, [ids])[0] for ids in sample]))
        self.idle: SimpleQueue[torch.nn.Module] = SimpleQueue()
        for _ in range(self.threads):
            self.idle.put(twin_of(model))

    def run(self, model: torch.nn.Module, batch: list[list[int]]) -> list[torch.Tensor]:
        """Returns a row for each piece of each sequence."""
        rows = [torch.tensor(self.before + ids + self.after) for ids in batch]
        pad = torch.nn.utils.rnn.pad_sequence
        with torch.inference_mode():
            states = model(
                input_ids=pad(rows, batch_first=True, padding_value=self.tokenizer.pad_token_id or 0).to(self.device),
                attention_mask=pad([torch.ones_like(row) for row in rows], batch_first=True).to(self.device),
                output_hidden_states=True,
            ).hidden_states
            vectors = torch.cat([states[(len(states) - 1) // 2], states[-1]], -1)[:, len(self.before) :].cpu()
        return [own[: len(ids)] for own, ids in zip(vectors, batch, strict=True)]

    def run_when_idle(self, batch: list[list[int]]) -> list[torch.Tensor]:
        model = self.idle.get()
        try:
            torch.set_num_threads(1)  # each thread has its own setting
            return self.run(model, batch)
        finally:
            self.idle.put(model)

    def batches(self, longest_first: list[list[int]]) -> Iterator[list[list[int]]]:
        at = 0
        while at < len(longest_first):
            size = max(1, self.batch_pieces // (len(longest_first[at]) + len(self.before + self.after)))
            yield longest_first[at : at + size]
            at += size

    def run_all(self, sequences: list[list[int]]) -> torch.Tensor:
        """Returns a row for each piece, in order. Sequences of like length are run together."""
        order = sorted(range(len(sequences)), key=lambda i: -len(sequences[i]))
        with ThreadPoolExecutor(self.threads) as pool:
            done = pool.map(self.run_when_idle, self.batches([sequences[i] for i in order]))
            vectors = dict(zip(order, chain.from_iterable(done), strict=True))
        return torch.cat([vectors[i] for i in range(len(sequences))])

    def encode(self, sentences: list[Sentence]) -> memoryview:
        pieces = [cut(self.tokenizer, sentence) for sentence in sentences]
        step = self.longest
        rows = self.run_all([p.ids[at : at + step] for p in pieces for at in range(0, len(p.ids), step)])
        picked: list[int] = []
        starts: list[int] = []
        first = 0
        for sentence, own in zip(sentences, pieces, strict=True):
            for word in sentence.words:
                starts.append(len(picked))
                picked += (first + piece for piece in own.of_word(word))
            first += len(own.ids)
        means = torch.nn.functional.embedding_bag(torch.tensor(picked), rows, torch.tensor(starts), mode="mean")
        return memoryview(means.numpy().astype("<f4", copy=False))
