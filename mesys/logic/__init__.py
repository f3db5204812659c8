"""Terms, unification, forward chaining and proofs. No English in here."""
