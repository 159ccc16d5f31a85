"""DuckDB: the schema, loading, the graph of views, and queries."""
