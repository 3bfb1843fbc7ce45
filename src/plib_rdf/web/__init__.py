"""A dictionary on the web: the static `site`, and the `server` with its SPARQL endpoint."""
