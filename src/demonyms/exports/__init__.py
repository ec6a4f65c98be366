"""The export formats, one module each. The package is not `export`, which is a released function."""
