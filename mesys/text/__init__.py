"""A message as typed, to clean sentences and exact numbers. The only home of regexes."""
