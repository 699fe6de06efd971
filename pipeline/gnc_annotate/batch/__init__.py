"""Many inputs: finding them, sharing them among workers, and going on past the ones that fail."""

from gnc_annotate.batch.inputs import Job, plan

__all__ = ["Job", "plan"]
