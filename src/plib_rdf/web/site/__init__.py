"""The pages of a dictionary, made one at a time, for a folder or for a server."""
