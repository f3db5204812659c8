"""The MeSys bot. It imports mesys, never the reverse."""
