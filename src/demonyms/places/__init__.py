"""The one model of a place: the gazetteer, and the resolver that every source asks."""
