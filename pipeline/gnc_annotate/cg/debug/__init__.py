"""For a grammar's writer: checking, explaining, profiling, and running the rules' examples."""
