"""The program behind `jparse train --encoder`, which gives each word a vector from a pretrained encoder.

Run it as `python -m jparse.encoder NAME`. It needs the extra `encoder`, and nothing else in the package needs it.
"""
