"""Measures what parsing Tesseract's alternatives does to its character error rate.

    PYTHONPATH=scripts python3 internal/dev/bench/ocr.py FONT [WEIGHT...] < sentences.txt

It needs Pillow, and tesseract with its Japanese data and jparse on the PATH. docs/uncertain.md has the results.
"""

import json
import random
import subprocess
import sys
import tempfile
import unicodedata
from pathlib import Path
from xml.etree import ElementTree

import hocr_lattices
from PIL import Image, ImageDraw, ImageFilter, ImageFont

SIZE = 32  # pixels to a character
BLUR, NOISE = 1.4, 45


def picture(text: str, font: str, chance: random.Random) -> Image.Image:
    image = Image.new("L", (SIZE * (len(text) + 2), 2 * SIZE), 255)
    ImageDraw.Draw(image).text((SIZE, SIZE // 2), text, font=ImageFont.truetype(font, SIZE), fill=0)
    blurred = image.filter(ImageFilter.GaussianBlur(BLUR)).tobytes()
    noisy = bytes(max(0, min(255, round(chance.gauss(pixel, NOISE)))) for pixel in blurred)
    return Image.frombytes("L", image.size, noisy).filter(ImageFilter.GaussianBlur(1))


def recognise(sentences: list[str], font: str) -> list[ElementTree.Element]:
    """Returns a line of hOCR for each sentence."""
    chance = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        paths = [f"{folder}/{i}.png" for i in range(len(sentences))]
        for sentence, path in zip(sentences, paths, strict=True):
            picture(sentence, font, chance).save(path)
        Path(folder, "list").write_text("\n".join(paths))
        command = ["tesseract", f"{folder}/list", "-", "-l", "jpn", "--psm", "7", "-c", "lstm_choice_mode=2", "hocr"]
        root = ElementTree.fromstring(subprocess.run(command, capture_output=True, check=True).stdout)
    pages = (element for element in root.iter() if element.get("class") == "ocr_page")
    return [next(hocr_lattices.lines_of(page), ElementTree.Element("span")) for page in pages]


def distance(a: str, b: str) -> int:
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        diagonal, row[0] = row[0], i
        for j, y in enumerate(b, 1):
            diagonal, row[j] = row[j], min(row[j] + 1, row[j - 1] + 1, diagonal + (x != y))
    return row[-1]


def error_rate(texts: list[str], sentences: list[str]) -> float:
    """Widths and white space do not count."""
    got, want = (["".join(unicodedata.normalize("NFKC", t).split()) for t in side] for side in (texts, sentences))
    return 100 * sum(map(distance, got, want)) / sum(map(len, want))


def main() -> None:
    sentences = sys.stdin.read().splitlines()
    lines = recognise(sentences, sys.argv[1])
    alone = ["".join((word.text or "").strip() for word in line) for line in lines]
    print(f"Tesseract alone: {error_rate(alone, sentences):.2f}%")
    for weight in map(float, sys.argv[2:] or [str(hocr_lattices.WEIGHT)]):
        lattices = "".join(json.dumps(hocr_lattices.lattice_of(line, weight)) + "\n" for line in lines)
        command = ["jparse", "--input-format", "lattice", "-f", "jsonl"]
        parsed = subprocess.run(command, input=lattices.encode(), capture_output=True, check=True).stdout
        texts = [json.loads(line)["text"] for line in parsed.splitlines()]
        print(f"parsed, with the weight {weight:g}: {error_rate(texts, sentences):.2f}%")


if __name__ == "__main__":
    main()
