"""Wind speeds by address."""

from calculations.places.search import AmbiguousPlace, find_place
from calculations.places.table import FormerArea, Place

__all__ = ["AmbiguousPlace", "FormerArea", "Place", "find_place"]
