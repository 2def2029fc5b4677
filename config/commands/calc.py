"""`kazemado calc`: JSON Lines in, one JSON line out for each."""

import json
import sys
from argparse import Namespace

from calculations.calc import answer_json


def calc(_arguments: Namespace) -> int:
    failed = False
    for line in sys.stdin.buffer:
        if line.removeprefix(b"\xef\xbb\xbf").strip():
            answer = answer_json(line)
            failed |= "error" in answer
            print(json.dumps(answer, ensure_ascii=False, allow_nan=False))
    return 2 if failed else 0
