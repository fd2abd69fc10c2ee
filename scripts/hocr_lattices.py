#!/usr/bin/env python3
"""Turns Tesseract's hOCR into a lattice for each line of text, for `jparse --input-format lattice`.

    tesseract page.png - -l jpn -c lstm_choice_mode=2 hocr | python3 hocr_lattices.py [WEIGHT]

WEIGHT is how much Tesseract's confidence counts beside the parser's costs.
"""

import json
import math
import sys
from collections.abc import Iterator
from xml.etree import ElementTree

WEIGHT = 1.0
DOUBT = 3.0  # in nats, of any alternative: the confidences flatter them
LINES = {"ocr_line", "ocr_header", "ocr_caption", "ocr_textfloat"}


def places_of(word: ElementTree.Element) -> Iterator[tuple[str, dict[str, float]]]:
    """Yields each character that was read, and the alternatives with their confidence in percent."""
    text = (word.text or "").strip()
    places = [
        {choice.text or "": float(choice.get("title", "").split()[-1]) for choice in place}
        for place in word
        if place.get("id", "").startswith("lstm_choices")
    ]
    for i, character in enumerate(text):
        # Now and then the alternatives do not line up with the word. Then it stands as it was read.
        yield character, places[i] if len(places) == len(text) else {}


def lattice_of(line: ElementTree.Element, weight: float) -> dict[str, list[dict[str, str | int]]]:
    edges: list[dict[str, str | int]] = []
    for at, (read, others) in enumerate(place for word in line for place in places_of(word)):
        edges.append({"from": at, "to": at + 1, "text": read})
        for text, confidence in others.items():
            if text.strip() and text != read and confidence >= 1:
                cost = 800 * weight * (DOUBT + math.log(max(others.values()) / confidence))
                edges.append({"from": at, "to": at + 1, "text": text, "cost": round(cost)})
    return {"edges": edges or [{"from": 0, "to": 1}]}


def lines_of(element: ElementTree.Element) -> Iterator[ElementTree.Element]:
    return (inner for inner in element.iter() if inner.get("class") in LINES)


if __name__ == "__main__":
    for found in lines_of(ElementTree.parse(sys.stdin.buffer).getroot()):
        print(json.dumps(lattice_of(found, float(sys.argv[1]) if sys.argv[1:] else WEIGHT)))
