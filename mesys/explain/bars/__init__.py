"""Bar models: one panel for each step of a proof, drawn as text or as a picture."""
