"""The CG-3 stream format: reading it, cutting it into windows, and printing it."""
