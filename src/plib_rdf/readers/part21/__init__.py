"""ISO 10303-21 ("STEP") files of either edition of the dictionary schema."""

from plib_rdf.readers.part21.binding import read_part21
from plib_rdf.readers.part21.syntax import is_part21

__all__ = ["is_part21", "read_part21"]
