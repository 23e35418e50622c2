# SPDX-License-Identifier: ISC
"""Reading the CSV of `chordlight analyze`."""

import csv

CLASSES = "c cs d ds e f fs g gs a as b".split()


def read_rows(text):
    return list(csv.DictReader(text.splitlines(), strict=True))


def lit_classes(row):
    return {name for name in CLASSES if float(row[f"level_{name}"]) >= 0.25}
