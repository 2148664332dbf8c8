"""Presentations for the benchmark to use when it is given none."""

import json
import random
from pathlib import Path
from typing import Any

Problem = dict[str, Any]


def words(generators: list[str], equations: list[str], **keys: object) -> Problem:
    """A presentation under shortlex, with later generators greater."""
    order = {"type": "shortlex", "precedence": generators[::-1]}
    return {"kind": "strings", "generators": generators, "order": order, "equations": equations, **keys}


def symmetric(degree: int) -> Problem:
    """The symmetric group, as a Coxeter group."""
    equations = [
        f"(s{i} s{j})^{1 if i == j else 3 if j == i + 1 else 2} = 1"
        for i in range(1, degree)
        for j in range(i, degree)
    ]
    return words([f"s{i}" for i in range(1, degree)], equations)


def projective(prime: int) -> Problem:
    """PSL(2, p), by Behr and Mennicke's presentation."""
    equations = [f"b^{prime} = 1", "(b a)^3 = 1", f"(b^4 a b^{(prime + 1) // 2} a)^2 = 1"]
    return words(["a", "b", "B"], equations, inverses={"a": "a", "b": "B"})


def commutative(source: random.Random, count: int, highest: int, order: str) -> Problem:
    """As many random relations as generators."""
    names = list("abcdefgh"[:count])

    def monomial() -> str:
        chosen = source.sample(names, source.randint(2, min(count, 4)))
        return " ".join(f"{name}^{source.randint(1, highest)}" for name in sorted(chosen))

    equations = [f"{monomial()} = {monomial()}" for _ in names]
    return {"kind": "commutative", "generators": names, "order": order, "equations": equations}


def small_monoid(source: random.Random) -> Problem:
    """A random presentation. Every other one has inverses."""
    names = list("abc"[: source.randint(2, 3)])

    def word(shortest: int, longest: int) -> str:
        return " ".join(source.choices(names, k=source.randint(shortest, longest))) or "1"

    is_group = source.random() < 0.5
    equations = [f"{name}^{source.randint(2, 5)} = {1 if is_group else name}" for name in names]
    equations += [f"{word(2, 6)} = {word(0, 4)}" for _ in names]
    return words(names, equations, structure="group" if is_group else "monoid")


def write(folder: Path, small: int | None) -> Path:
    """Writes well-known large problems or, if `small` is given, that many small random ones."""
    source = random.Random(1970)
    problems: dict[str, Problem] = {}
    if small is None:
        problems |= {f"symmetric-{degree}": symmetric(degree) for degree in (20, 35)}
        problems |= {f"psl2-{prime}": projective(prime) for prime in (13, 17, 23)}
        problems |= {f"commutative-{n}": commutative(source, 7, 6, "deglex") for n in range(4)}
    for number in range(small or 0):
        order = source.choice(["deglex", "degrevlex", "lex"])
        problem = small_monoid(source) if number % 2 else commutative(source, 3 + number % 3, 4, order)
        problems[f"random-{number:03}"] = problem
    folder.mkdir()
    for name, problem in problems.items():
        (folder / f"{name}.yaml").write_text(json.dumps(problem))
    return folder
