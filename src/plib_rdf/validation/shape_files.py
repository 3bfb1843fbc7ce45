"""Loads our shapes, those of a profile, and a user's own."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Literal, TypeAlias, get_args

from pyoxigraph import BlankNode, NamedNode, Quad, RdfFormat, parse

from plib_rdf.errors import InputError, PlibError
from plib_rdf.graph.rdf_syntax import parse_quads, rdf_format
from plib_rdf.graph.terms import SH
from plib_rdf.graph.working import Term, text_of
from plib_rdf.readers.decoding import decode
from plib_rdf.support import resources
from plib_rdf.support.memory import collector_paused
from plib_rdf.validation.forbidden_clauses import check_shacl_query
from plib_rdf.validation.shape_syntax import syntax_faults
from plib_rdf.validation.shapes import TARGETS, Shapes

Profile: TypeAlias = Literal["iec61360-1"]
PROFILES: tuple[Profile, ...] = get_args(Profile)

# These SHACL features are refused: skipping them in silence would make a pass mean less than the user thinks.
_ADVANCED_FEATURES = ("target", "rule", "js", "expression")


def load_shapes(profile: Profile | None, own_files: Mapping[str, bytes] | None = None) -> Shapes:
    if profile not in (None, *PROFILES):
        raise PlibError(f"no profile is named {profile!r}; there is {', '.join(PROFILES)}")
    profiles = (profile,) if profile else ()
    if not own_files:
        return shipped_shapes(profiles)
    own = {name: _own_quads(name, content) for name, content in own_files.items()}
    shapes = Shapes(_shipped_files(profiles) | own)
    for name, quads in own.items():
        _check(name, quads, shapes)
    return shapes


@cache
@collector_paused()
def shipped_shapes(profiles: tuple[Profile, ...]) -> Shapes:
    return Shapes(_shipped_files(profiles))


@cache
def _shipped_files(profiles: tuple[Profile, ...]) -> dict[str, list[Quad]]:
    folders = [resources.SHAPES, *(resources.SHAPES / "profiles" / profile for profile in profiles)]
    return _parsed(folders)


def product_patterns() -> Shapes:
    return Shapes(_parsed([resources.SHAPES / "products"]))


def own_shapes(files: Mapping[str, bytes]) -> Shapes | None:
    return Shapes({name: _own_quads(name, content) for name, content in files.items()}) if files else None


def _parsed(folders: list[Path]) -> dict[str, list[Quad]]:
    return {
        path.relative_to(resources.SHAPES.parent).as_posix(): list(
            parse(path=path, format=RdfFormat.TURTLE, rename_blank_nodes=True)
        )
        for folder in folders
        for path in sorted(folder.glob("*.ttl"))
    }


def _own_quads(name: str, content: bytes) -> list[Quad]:
    text = decode(name, content).text
    quads = parse_quads(name, text, rdf_format(text) or RdfFormat.TURTLE)
    used = {quad.predicate.value.removeprefix(SH) for quad in quads if quad.predicate.value.startswith(SH)}
    if not used:
        raise InputError(name, "no SHACL shape is in this file")
    if advanced := [feature for feature in _ADVANCED_FEATURES if feature in used]:
        raise InputError(
            name, f"sh:{advanced[0]} is not supported: shapes may use SHACL Core and SHACL-SPARQL"
        )
    # Two files may use the same blank node label for different things.
    fresh = {
        node: BlankNode()
        for quad in quads
        for node in (quad.subject, quad.object)
        if isinstance(node, BlankNode)
    }
    return [
        Quad(
            fresh[quad.subject] if isinstance(quad.subject, BlankNode) else quad.subject,
            quad.predicate,
            fresh[quad.object] if isinstance(quad.object, BlankNode) else quad.object,
        )
        for quad in quads
    ]


def _check(name: str, quads: list[Quad], shapes: Shapes) -> None:
    """Refuse ill-formed shapes now, since the screen runs them before pySHACL has looked at them."""
    for node in dict.fromkeys(quad.subject for quad in quads):
        for fault in chain(syntax_faults(shapes, node), _query_faults(name, shapes, node)):
            raise InputError(name, f"{_shape_name(shapes, node, quads)} is ill-formed: {fault}")


def _query_faults(name: str, shapes: Shapes, node: Term) -> Iterator[str]:
    for query in map(text_of, (*shapes.objects(node, "sh:select"), *shapes.objects(node, "sh:ask"))):
        try:
            check_shacl_query(name, shapes.prefixes(node) + re.sub(r"[$?]PATH\b", "<urn:path>", query))
        except InputError as error:
            yield f"{error.cause}, in the query that starts {' '.join(query.split())[:60]!r}"


def _shape_name(shapes: Shapes, node: Term, quads: list[Quad]) -> str:
    """Name a shape. A blank one goes by the named one that holds it, and by its own path or target."""
    holder_of: dict[Term, Term] = {quad.object: quad.subject for quad in quads}
    lineage = [node]
    while (
        isinstance(lineage[-1], BlankNode)
        and not shapes.one(lineage[-1], "rule")
        and lineage[-1] in holder_of
    ):
        lineage.append(holder_of.pop(lineage[-1]))
    outermost = lineage[-1]
    if isinstance(outermost, NamedNode) or shapes.one(outermost, "rule"):
        named_shape = f"the shape {shapes.text(outermost, 'rule') or outermost}"
    else:
        named_shape = f"an unnamed shape{_landmark(shapes, outermost)}"
    if node == outermost:
        return named_shape
    return f"a part{_landmark(shapes, node)} of {named_shape}"


def _landmark(shapes: Shapes, node: Term) -> str:
    for predicate in (*TARGETS, "sh:path"):
        if isinstance(shapes.one(node, predicate), NamedNode):
            return f" with {predicate} {shapes.one(node, predicate)}"
    return ""
