"""SHACL property paths, written as Turtle."""

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Term
from plib_rdf.validation.shapes import Shapes

_UNARY = ("sh:inversePath", "sh:zeroOrMorePath", "sh:oneOrMorePath", "sh:zeroOrOnePath")


def turtle_path(shapes: Shapes, path: Term) -> str:
    if isinstance(path, NamedNode):
        return str(path)
    for keyword in (*_UNARY, "sh:alternativePath"):
        if (inner := shapes.one(path, keyword)) is not None:
            return f"[ {keyword} {turtle_path(shapes, inner)} ]"
    return f"( {' '.join(turtle_path(shapes, step) for step in shapes.items(path))} )"


def first_predicate(shapes: Shapes, path: Term) -> NamedNode | None:
    """The predicate that a plain, sequence or alternative path starts with."""
    if isinstance(path, NamedNode):
        return path
    steps = shapes.items(shapes.one(path, "sh:alternativePath") or path)
    return first_predicate(shapes, steps[0]) if steps else None
