from __future__ import annotations

import argparse
import os
import signal
import sys

from ._serve import serve


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m jparse.encoder",
        description="Give each word a vector from a pretrained encoder. Name this command to `jparse train --encoder`.",
    )
    parser.add_argument("name", help="a model on Hugging Face, such as FacebookAI/xlm-roberta-base, or its folder")
    parser.add_argument("--layers", type=int, metavar="N", help="run only the first N layers (default: two thirds)")
    parser.add_argument("--device", help="cpu, cuda, cuda:1 or mps (default: a GPU if there is one)")
    parser.add_argument("--exact", action="store_true", help="on a CPU, multiply in floating point, which is slower")
    return parser.parse_args()


def main() -> None:
    arguments = read_arguments()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # jparse reports the interruption
    # Whatever a library prints must not be taken for an answer.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    try:
        from ._model import Encoder
    except ModuleNotFoundError as error:
        sys.exit(f"jparse.encoder needs {error.name}: install the package with its extra, as jparse[encoder]")
    try:
        encoder = Encoder(arguments.name, arguments.layers, arguments.device, arguments.exact)
    except (OSError, ValueError, RuntimeError, ImportError, AssertionError) as error:
        sys.exit(f"jparse.encoder cannot load {arguments.name}: {error}")
    serve(sys.stdin.buffer, answers, encoder.encode)


if __name__ == "__main__":
    main()
