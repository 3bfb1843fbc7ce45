"""The Python API: `read`, `Dictionary` and `Store`. The package `plib_rdf` hands their names on."""
