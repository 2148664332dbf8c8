"""Completes the presentation in a JSON file with libsemigroups, and prints its time and rules."""

import json
import sys
import time
from pathlib import Path

import libsemigroups_pybind11 as semigroups


def main() -> None:
    """Letters are numbered from 0, the least first."""
    task = json.loads(Path(sys.argv[1]).read_text())
    semigroups.ReportGuard(False)
    presentation = semigroups.Presentation(list(range(task["letters"])))
    presentation.contains_empty_word(True)
    for left, right in task["rules"]:
        semigroups.presentation.add_rule(presentation, left, right)
    start = time.perf_counter()
    completion = semigroups.KnuthBendix(semigroups.congruence_kind.twosided, presentation)
    completion.run()
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "rules": list(completion.active_rules())}))


if __name__ == "__main__":
    main()
