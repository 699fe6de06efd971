"""Many inputs: finding them, sharing them among workers, and going on past the ones that fail."""
