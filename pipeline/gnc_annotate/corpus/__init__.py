"""An output folder: which source each output is of, and which corrections go with it."""
