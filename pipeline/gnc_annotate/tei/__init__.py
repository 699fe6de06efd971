"""Documents in, and the same documents out with their tokens marked. No linguistics here."""
