"""Works through large catalogues in pieces, in this process or on a Dask cluster."""
