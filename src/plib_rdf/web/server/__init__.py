"""The pages on a web server, with a SPARQL endpoint. It needs the extra `serve`."""
