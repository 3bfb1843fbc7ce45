"""The files for web servers and crawlers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from urllib.parse import unquote, urlsplit
from xml.sax.saxutils import escape

from plib_rdf.graph.metadata import Metadata
from plib_rdf.graph.rdf_output import declared, shortened
from plib_rdf.graph.terms import DCTERMS, PLIB, literal
from plib_rdf.support.output import SIGNATURE

URLS_IN_SITEMAP = 50_000


def nginx_settings(base: str) -> str:
    path = unquote(urlsplit(base).path).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "")
    return f"""\
# {SIGNATURE}. Include this in a server block whose root holds the site under the path below.
location ^~ "{path}" {{
    types {{
        text/html html; text/turtle ttl; application/ld+json jsonld;
        text/css css; text/javascript js; image/svg+xml svg; application/xml xml;
    }}
    charset utf-8;
    charset_types text/turtle text/css text/javascript;
    gzip on;
    gzip_types text/turtle application/ld+json text/css text/javascript;
    absolute_redirect off;
    add_header Vary Accept always;
    add_header Access-Control-Allow-Origin * always;

    set $form "/";
    if ($http_accept ~* "application/ld\\+json") {{ set $form ".jsonld"; }}
    if ($http_accept ~* "text/turtle") {{ set $form ".ttl"; }}
    if ($http_accept ~* "^application/ld\\+json(?!;)") {{ set $form ".jsonld"; }}
    if ($http_accept ~* "^text/html(?!;)") {{ set $form "/"; }}
    if (-f "${{request_filename}}.ttl") {{ return 303 $uri$form; }}
    set $home "";
    if ($form != "/") {{ set $home "${{request_filename}}index$form"; }}
    if (-f $home) {{ return 303 "${{uri}}index$form"; }}
}}
"""


def apache_settings(base: str) -> str:
    rules = _apache_rules("text/turtle", ".ttl") + _apache_rules(r"application/ld\+json", ".jsonld")
    return f"""\
# {SIGNATURE}. It needs mod_rewrite, mod_headers and AllowOverride FileInfo Indexes.
AddType "text/turtle; charset=utf-8" .ttl
AddType application/ld+json .jsonld
AddDefaultCharset utf-8
DirectorySlash Off
Header always set Vary Accept
Header always set Access-Control-Allow-Origin *

RewriteEngine On
RewriteBase {urlsplit(base).path}
{rules}\
RewriteCond %{{REQUEST_FILENAME}} -d
RewriteRule ^(.*[^/])$ $1/ [R=303,L]
"""


def _apache_rules(media_type: str, suffix: str) -> str:
    wanted = (
        f"RewriteCond %{{HTTP_ACCEPT}} {media_type} [NC]\nRewriteCond %{{HTTP_ACCEPT}} !^text/html [NC]\n"
    )
    return (
        f"{wanted}RewriteCond %{{REQUEST_FILENAME}}{suffix} -f\nRewriteRule ^(.+)$ $1{suffix} [R=303,L]\n"
        f"{wanted}RewriteRule ^$ index{suffix} [R=303,L]\n"
    )


def sitemap(addresses: Iterable[str], is_index: bool = False) -> str:
    outer, inner = ("sitemapindex", "sitemap") if is_index else ("urlset", "url")
    entries = "".join(f"<{inner}><loc>{escape(each)}</loc></{inner}>\n" for each in addresses)
    opening = f'<{outer} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">'
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{opening}\n{entries}</{outer}>\n'


@dataclass(frozen=True)
class Dataset:
    base: str
    metadata: Metadata
    triples: int
    # The number of nodes by type.
    counts: Mapping[str, int]
    # The media type of each file that holds all triples.
    dumps: Mapping[str, str]
    owl_view: str


def dataset_description(dataset: Dataset, has_endpoint: bool) -> str:
    """Describes the site in VoID and DCAT."""
    base = dataset.base
    about = [f"{predicate} {value}" for _, predicate, value in dataset.metadata.triples("")]
    # DCAT wants the licence on each distribution.
    licence = [statement for statement in about if statement.startswith(f"<{DCTERMS}license>")]

    def distribution(name: str, media_type: str, *more: str) -> str:
        parts = [
            "a dcat:Distribution",
            f"dcat:downloadURL <{base}{name}>",
            f"dcat:mediaType <https://www.iana.org/assignments/media-types/{media_type}>",
        ]
        return f"dcat:distribution [ {' ; '.join([*parts, *licence, *more])} ]"

    statements = [
        "a void:Dataset, dcat:Dataset",
        *about,
        f"dcat:landingPage <{base}>",
        f"void:uriSpace {literal(base)}",
        f"void:vocabulary <{PLIB}>",
        f"void:triples {dataset.triples}",
    ]
    if has_endpoint:
        statements.append(f"void:sparqlEndpoint <{base}sparql>")
    statements += [
        *(
            f"void:classPartition [ void:class <{PLIB}{name}> ; void:entities {count} ]"
            for name, count in dataset.counts.items()
        ),
        *(f"void:dataDump <{base}{name}>" for name in dataset.dumps),
        *(distribution(name, media_type) for name, media_type in dataset.dumps.items()),
        distribution(
            dataset.owl_view, "text/turtle", "dcterms:conformsTo <http://www.w3.org/ns/owl-profile/DL>"
        ),
    ]
    prefixes = {"dcat": "http://www.w3.org/ns/dcat#", "dcterms": DCTERMS, "void": "http://rdfs.org/ns/void#"}
    body = shortened(" ;\n    ".join(statements), prefixes)
    return f"{declared(prefixes)}\n<{base}void.ttl#dataset> {body} .\n"
