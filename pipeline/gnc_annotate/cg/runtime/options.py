"""How a grammar is run. The names and defaults are those of vislcg3's flags."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Options:
    trace: bool = False
    trace_name_only: bool = False
    trace_no_removed: bool = False
    unsafe: bool = False
    sections: tuple[int, ...] | None = None
    rules: frozenset[int] | None = None  # indexes into Grammar.rules
    no_mappings: bool = False
    no_corrections: bool = False
    no_before_sections: bool = False
    no_sections: bool = False
    no_after_sections: bool = False
    no_magic_readings: bool = False
    no_pass_origin: bool = False
    always_span: bool = False
    max_runs: int = 0
    prefix: str | None = None
    num_windows: int = 2
    soft_limit: int = 300
    hard_limit: int = 500
    deleted: bool = False
    split_mappings: bool = False
    unique_tags: bool = False
    show_end_tags: bool = False
    no_break: bool = False
