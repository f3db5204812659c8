"""The published method: Liang, Wong, Lin and Su (NAACL 2018). Numbers refer to that paper."""
