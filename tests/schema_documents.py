"""Valid documents that together use every element and attribute of an XML schema, each text a token.

    for document in documents(corpus / "schemas/bmecat/bmecat_2005_2.xsd", "BMECAT", texts={"@mode": "new"}):
        dictionary = plib_rdf.read([document.write(tmp_path)])
        assert unaccounted(document.tokens, dictionary) == []
        assert unproven(document.tokens, dictionary) <= {"CATALOG/LANGUAGE", "PRODUCT/@mode"}

A path is made of local names from the root down, with attributes as `@name`. Wherever an option names a
place, it gives the end of a path, such as `FEATURE/FUNIT`.

A text of an enumeration, a boolean, a short code or a reference to a key cannot be unique. Looking for it in
the graph would prove nothing, so `unaccounted` passes it by, and `unproven` lists its place.
"""

import re
from collections import Counter, deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cache
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote

import xmlschema
from lxml import etree
from xmlschema.validators import XsdElement, XsdGroup, XsdKeyref

_XSD = "{http://www.w3.org/2001/XMLSchema}"
_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance"
# Numbers start above any line number or count that the graph may hold.
_FIRST_NUMBER = 7_000_000
# The schema of ISO 29002-5 takes its patterns from a DTD that the corpus lacks. Without them only an empty
# IRDI would be valid.
_IRDI_PATTERN = rb"[0-9]{4}-[A-Z0-9:_.\-]+(#[A-Z0-9]{2}-[A-Z0-9:_.]+#[0-9]+)?"
_USUAL_CODES = {"country": "DE", "currency": "EUR", "revision": "1"}
_SHORT_TEXTS = ("true", "en", "DE", "EUR", "1", "1.0", "2020", "Z", "text/plain", "P1D")


@dataclass(frozen=True)
class Token:
    text: str
    path: tuple[str, ...]
    # What to look for in the graph, such as the code of an IRDI. It is None if the text is not unique.
    mark: str | None
    # A number for each step of the path, which tells this occurrence of the step from the others.
    occurrences: tuple[int, ...] = field(default=(), repr=False)

    @property
    def is_unique(self) -> bool:
        return self.mark is not None

    @property
    def place(self) -> str:
        return "/".join(self.path[-2:])


@dataclass
class Document:
    name: str
    root: etree._Element
    tokens: list[Token]

    def write(self, folder: Path) -> Path:
        path = folder / self.name
        path.write_bytes(etree.tostring(self.root, xml_declaration=True, encoding="UTF-8", pretty_print=True))
        return path


def documents(
    xsd: Path,
    root: str,
    *,
    texts: Mapping[str, str | Callable[[int], str]] | None = None,
    always: Collection[str] = (),
    without: Collection[str] = (),
    context: int = 3,
) -> list[Document]:
    """Build the documents, and assert that they are valid and leave nothing out.

    `texts` overrides the text at some places, and the longest match wins. A string counts as not unique. A
    function gets a serial number and gives a unique text, which is looked for whole, or by its code if it is
    an IRDI. `always` names optional places that every occurrence of their parent gets, such as an id.
    `without` names optional places to leave out. An element is spelled out in full once for each different
    run of `context` names that ends in it, so a larger number gives larger documents.
    """
    schema, checker = _schemas(xsd)
    top = _plan(schema.elements[root], context, without)
    writer = _Writer(schema, texts or {}, always, without)
    built = []
    while top.missing:
        missing = top.missing
        built.append(writer.document(top, f"{xsd.stem}-{len(built) + 1}.xml"))
        assert top.missing < missing, "some places of the schema cannot be reached"
        errors = [] if checker.validate(built[-1].root) else checker.error_log
        assert not errors, "\n".join(f"{error.path}: {error.message[:300]}" for error in list(errors)[:8])
    written = {path for document in built for path in _paths(document.root)}
    absent = {path for path in top.paths() if not _is_at(path, without)} - written
    assert not absent, f"not in any document: {sorted(absent)[:8]}"
    return built


def unaccounted(tokens: Iterable[Token], dictionary) -> list[Token]:
    """The unique tokens that are neither in the graph nor at a place that the account names."""
    return [token for token in _unexplained(list(tokens), dictionary) if token.is_unique]


def unproven(tokens: Iterable[Token], dictionary) -> set[str]:
    """The places of the tokens that are not unique and that the account does not name."""
    return {token.place for token in _unexplained(list(tokens), dictionary) if not token.is_unique}


def _unexplained(tokens: list[Token], dictionary) -> Iterator[Token]:
    terms = {str(term) for triple in dictionary.to_rdflib(source=True) for term in triple}
    content = unquote("\n".join(terms)).lower()
    numbers = {float(number) for number in re.findall(r"\d+(?:\.\d+)?(?:e[-+]?\d{1,2}\b)?", content)}

    def is_stored(mark: str) -> bool:
        return float(mark) in numbers if re.fullmatch(r"\d+(\.\d+)?", mark) else mark.lower() in content

    stored = {token for token in tokens if token.mark and is_stored(token.mark)}
    # The account names an element only if nothing in it was taken. So the name of an element that was partly
    # stored stands for another occurrence, and does not excuse the rest of this one.
    opened = {occurrence for token in stored for occurrence in token.occurrences}
    named = {name for summary in dictionary.inputs for name in summary.unmapped}
    for token in tokens:
        if token in stored or token.place in named:
            continue
        ancestors = (end for end, occurrence in enumerate(token.occurrences, 1) if occurrence not in opened)
        if not any("/".join(token.path[:end][-2:]) in named for end in ancestors):
            yield token


@cache
def _schemas(xsd: Path) -> tuple[xmlschema.XMLSchema, etree.XMLSchema]:
    with TemporaryDirectory() as folder:
        for source in xsd.parent.rglob("*.xsd"):
            copy = Path(folder, source.relative_to(xsd.parent))
            copy.parent.mkdir(parents=True, exist_ok=True)
            content = re.sub(rb"<!DOCTYPE xs:schema \[.*?\]>", b"", source.read_bytes(), flags=re.DOTALL)
            copy.write_bytes(re.sub(rb"&irdi\d;", lambda _: _IRDI_PATTERN, content))
        main = str(Path(folder, xsd.name))
        return xmlschema.XMLSchema(main, allow="local"), etree.XMLSchema(etree.parse(main))


def validator(xsd: Path) -> etree.XMLSchema:
    """The schema as lxml checks it, with a stand-in for the patterns of an IRDI."""
    return _schemas(xsd)[1]


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _is_at(path: tuple[str, ...], places: Iterable[str]) -> bool:
    return any("/".join(("", *path)).endswith("/" + place) for place in places)


def _paths(element: etree._Element, above: tuple[str, ...] = ()) -> Iterator[tuple[str, ...]]:
    path = (*above, _local(element.tag))
    yield path
    yield from ((*path, "@" + _local(name)) for name in element.attrib)
    for child in element:
        yield from _paths(child, path)


@cache
def _forms(particle: XsdElement) -> list[tuple]:
    """Each element that may stand for the particle, with each type that it may have."""
    forms = []
    declaration = particle.ref or particle
    for element in (declaration, *declaration.iter_substitutes()):
        types = [element.type]
        if element.type.is_complex() and element.type.name and not element.type.name.startswith(_XSD):
            known = (other for other in element.maps.types.values() if other is not element.type)
            types += [other for other in known if other.is_complex() and other.is_derived(element.type)]
        if not element.abstract:
            forms += [(element, type) for type in types if not getattr(type, "abstract", False)]
    return forms


def _model(type) -> XsdGroup | None:
    return type.content if type.is_complex() and isinstance(type.content, XsdGroup) else None


@cache
def _particles(particle) -> list[XsdElement]:
    if particle is None or particle.max_occurs == 0:
        return []
    if isinstance(particle, XsdGroup):
        return [element for member in particle for element in _particles(member)]
    return [particle] if isinstance(particle, XsdElement) else []


def _attributes(type) -> list:
    declared = type.attributes.items() if type.is_complex() else ()
    return [attribute for name, attribute in declared if name and attribute.use != "prohibited"]


@cache
def _size(particle, depth: int = 6) -> float:
    """How many elements the particle needs at least. Choosing the smallest ends a recursion."""
    if particle is None or particle.min_occurs == 0:
        return 0
    if isinstance(particle, XsdGroup):
        sizes = [_size(member, depth) for member in particle]
        return min(sizes, default=0) if particle.model == "choice" else sum(sizes)
    sizes = [1 + _size(_model(type), depth - 1) for _, type in _forms(particle)] if depth else []
    return min(sizes, default=float("inf"))


@dataclass(eq=False)
class _Place:
    """An element in one of its types, with the places that are to be written below it."""

    element: XsdElement
    type: object
    parent: "_Place | None"
    below: dict[XsdElement, list["_Place"]] = field(default_factory=dict)
    # How many places are not written yet, of this one and those below it.
    missing: int = 0
    is_due: bool = False

    def __post_init__(self) -> None:
        self.line = (*self.parent.line, self) if self.parent else (self,)
        self.path = tuple(place.element.local_name for place in self.line)

    def set_due(self, is_due: bool) -> None:
        if is_due != self.is_due:
            self.is_due = is_due
            for place in self.line:
                place.missing += 1 if is_due else -1

    def wanted(self, particle) -> Iterator["_Place"]:
        places = (place for element in _particles(particle) for place in self.below.get(element, ()))
        return (place for place in places if place.missing)

    def paths(self) -> Iterator[tuple[str, ...]]:
        yield self.path
        yield from ((*self.path, "@" + attribute.local_name) for attribute in _attributes(self.type))
        for places in self.below.values():
            for place in places:
                yield from place.paths()


def _plan(root: XsdElement, context: int, without: Collection[str]) -> _Place:
    top = _Place(root, root.type, None)
    queue, seen = deque([top]), set()
    while queue:
        place = queue.popleft()
        place.set_due(True)
        key = (place.path[-context:], place.type)
        if key in seen or sum(above.type is place.type for above in place.line) > 2:
            continue
        seen.add(key)
        for particle in _particles(_model(place.type)):
            if particle not in place.below and not _is_at((*place.path, particle.local_name), without):
                place.below[particle] = [_Place(element, type, place) for element, type in _forms(particle)]
                queue += place.below[particle]
    return top


def _lineage(type) -> Iterator:
    while type is not None:
        yield type
        type = getattr(type, "base_type", None) or getattr(type, "item_type", None)


def _patterns(type) -> list[str]:
    return [
        pattern
        for base in _lineage(type)
        if getattr(base, "patterns", None)
        for pattern in base.patterns.regexps
    ]


def _unique_texts(type, serial: int) -> list[str]:
    """Texts of many kinds, from which the first that suits the type is chosen."""
    number, day = _FIRST_NUMBER + serial, date(2100, 1, 1) + timedelta(days=serial)
    code_space = re.search(r"#(\w\w)\\-", " ".join(_patterns(type)))
    return [
        f"tk{serial:05}q",
        f"0999-1#{code_space[1] if code_space else '02'}-TK{serial:05}Q#1",
        f"0999-TK{serial:05}Q",
        f"{day}",
        f"{day}T12:00:00",
        f"{serial // 3600 % 24:02}:{serial // 60 % 60:02}:{serial % 60:02}",
        f"{number}.5",
        f"{number}",
        f"{number}-01",
        f"udp_tk{serial:05}q",
        f"text/tk{serial:05}q",
        f"tk{serial:05}q".ljust(32, "0"),
        f"q{serial:04x}",
    ]


def _mark(text: str) -> str:
    found = re.search(r"tk\d+q|^\d{4}-\d\d-\d\d(?=T)", text, re.IGNORECASE)
    irdi = re.fullmatch(r".+#\w\w-(.+)#\d+", text)
    if found:
        return found[0]
    return irdi[1] if irdi else text


@cache
def _kind(type) -> int | list[str]:
    """Which of the unique texts suits the type, or else the few texts that do."""
    for base in _lineage(type):
        if getattr(base, "enumeration", None):
            listed = [facet.get("value") for facet in base.facets[_XSD + "enumeration"]]
            return [text for text in listed if type.is_valid(text)]
    for index, text in enumerate(_unique_texts(type, 1)):
        if type.is_valid(text):
            return index
    spelled = [part.replace("\\", "") for pattern in _patterns(type) for part in pattern.split("|")]
    usual = [text for word, text in _USUAL_CODES.items() if word in (type.local_name or "").lower()]
    suitable = [text for text in (*usual, *_SHORT_TEXTS) if type.is_valid(text)][:1]
    suitable = suitable or [text for text in spelled if type.is_valid(text)]
    assert suitable, f"no text suits {type}"
    return suitable


def _select(element: etree._Element, xpath: str) -> list[etree._Element]:
    """Follow the path of an identity constraint, whatever its prefixes are."""
    return element.xpath(re.sub(r"[\w.-]+:([\w.-]+)", r"*[local-name()='\1']", xpath))


class _Writer:
    def __init__(self, schema, texts, always, without) -> None:
        self._texts, self._always, self._without = texts, always, without
        namespaces = sorted(name for name in schema.maps.namespaces if name and "www.w3.org" not in name)
        self._prefixes = {name: f"n{number}" for number, name in enumerate(namespaces)} | {_INSTANCE: "xsi"}
        self._serials, self._occurrences, self._turns = count(1), count(), Counter()

    def document(self, top: _Place, name: str) -> Document:
        # A slot is an element with the name of an attribute, or with None for its text.
        self._tokens, self._ids, self._id_references, self._key_references = {}, [], [], []
        namespaces = {prefix: namespace for namespace, prefix in self._prefixes.items()}
        if top.element.qualified and all(child.qualified for child in _particles(_model(top.type))):
            namespaces = {None: top.element.target_namespace or None, **namespaces}
        root = etree.Element(top.element.name, nsmap={key: uri for key, uri in namespaces.items() if uri})
        self._fill(root, top, ())
        for slot in self._id_references:
            self._refer(slot, self._ids[0])
        for scope, reference in self._key_references:
            keys = self._fields(scope, reference.refer)
            for index, slot in enumerate(self._fields(scope, reference)):
                # Without a key the document fails validation, and `always` has to ask for one.
                with suppress(ZeroDivisionError):
                    self._refer(slot, keys[index % len(keys)])
        return Document(name, root, list(self._tokens.values()))

    def _fields(self, scope, constraint) -> list[tuple]:
        holders = _select(scope, constraint.selector.path)
        found = (node for holder in holders for node in _select(holder, constraint.fields[0].path))
        return [
            (node.getparent(), node.attrname) if isinstance(node, str) else (node, None) for node in found
        ]

    def _refer(self, slot, key) -> None:
        self._put(slot, replace(self._tokens[slot], text=self._tokens[key].text, mark=None))
        self._tokens[key] = replace(self._tokens[key], mark=None)

    def _put(self, slot, token: Token) -> None:
        element, attribute = slot
        self._tokens[slot] = token
        if attribute:
            element.set(attribute, token.text)
        else:
            element.text = token.text

    def _fill(self, element, place: _Place, above: tuple[int, ...]) -> None:
        occurrences, is_first = (*above, next(self._occurrences)), place.is_due
        place.set_due(False)
        if place.type is not place.element.type:
            prefix = self._prefixes[place.type.target_namespace]
            element.set(f"{{{_INSTANCE}}}type", f"{prefix}:{place.type.local_name}")
        for attribute in _attributes(place.type):
            path = (*place.path, "@" + attribute.local_name)
            is_wanted = is_first or _is_at(path, self._always)
            if attribute.use == "required" or (is_wanted and not _is_at(path, self._without)):
                self._write((element, attribute.name), attribute.type, attribute.fixed, path, occurrences)
        if _model(place.type) is not None:
            self._repeat(element, place, _model(place.type), occurrences)
        else:
            type = place.type if place.type.is_simple() else place.type.content
            self._write((element, None), type, place.element.fixed, place.path, occurrences)
        references = (rule for rule in place.element.identities if isinstance(rule, XsdKeyref))
        self._key_references += [(element, reference) for reference in references]

    def _is_asked_for(self, place: _Place, particle) -> bool:
        return any(_is_at((*place.path, child.local_name), self._always) for child in _particles(particle))

    def _repeat(self, element, place: _Place, particle, occurrences) -> None:
        least = max(particle.min_occurs, int(self._is_asked_for(place, particle)))
        for done in count():
            if done == particle.max_occurs or (done >= least and not any(place.wanted(particle))):
                return
            if isinstance(particle, XsdGroup):
                for member in self._members(place, particle):
                    self._repeat(element, place, member, occurrences)
            else:
                child = next(place.wanted(particle), None)
                child = child or _Place(
                    *min(_forms(particle), key=lambda form: _size(_model(form[1]))), place
                )
                self._fill(etree.SubElement(element, child.element.name), child, occurrences)

    def _members(self, place: _Place, group: XsdGroup) -> list:
        if group.model != "choice":
            return list(group)

        def rank(member) -> tuple:
            return not any(place.wanted(member)), not self._is_asked_for(place, member), _size(member)

        return sorted(group, key=rank)[:1]

    def _write(self, slot, type, fixed: str | None, path, occurrences) -> None:
        serial = next(self._serials)
        matches = [place for place in self._texts if _is_at(path, [place])]
        given = self._texts[max(matches, key=len)] if matches else fixed
        if isinstance(given, str):
            text, mark = given, None
        elif given is None and isinstance(_kind(type), list):
            # Siblings take turns, since a schema may ask that they differ.
            parent = slot[0].getparent()
            text, mark = _kind(type)[self._turns[parent, path] % len(_kind(type))], None
            self._turns[parent, path] += 1
        else:
            text = given(serial) if given else _unique_texts(type, serial)[_kind(type)]
            mark = _mark(text)
        self._put(slot, Token(text, path, mark, occurrences))
        if type.name == _XSD + "ID":
            self._ids.append(slot)
        elif type.name == _XSD + "IDREF":
            self._id_references.append(slot)
