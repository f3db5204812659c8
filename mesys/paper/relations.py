"""The relations of docs/rules.md, and their terms, that the inferred solution types prove."""

PART_WHOLE, PART, WHOLE = "part_whole", "part", "whole"
GAIN, LOSS, BEFORE, CHANGE, AFTER = "gain", "loss", "before", "change", "after"
PRICE, SIZE, COUNT, TOTAL = "price", "size", "count", "total"
