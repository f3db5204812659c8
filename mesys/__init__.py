"""MeSys: a meaning-based solver of English math word problems."""
