"""The transportation table as textbooks draw it: a box for each route, with its cost in the corner."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.present.text import Text


@dataclass(frozen=True)
class Square:
    """`style` is a list of classes in applications.css."""

    cost: Text
    shipment: Text = ()
    reduced_cost: Text = ()
    sign: str = ""
    style: str = ""


@dataclass(frozen=True)
class Grid:
    origins: Sequence[str]
    destinations: Sequence[str]
    squares: Sequence[Sequence[Square]]
    supplies: Sequence[Text]
    demands: Sequence[Text]
    u: Sequence[Text] = ()
    v: Sequence[Text] = ()
    caption: Text = ()
