"""Publishing without our server: as a static site, or in a triple store."""
