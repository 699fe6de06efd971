"""Running any grammar over windows of cohorts, exactly as vislcg3 does."""
