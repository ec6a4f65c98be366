"""Reading a SPARQL service without ever taking a partial answer for a whole one."""

from demonyms.sources.sparql.paging import Row, Service, open_service

__all__ = ["Row", "Service", "open_service"]
