"""Our side of the ledger. Each module's `measure(study)` gives values by the entries' IDs."""
