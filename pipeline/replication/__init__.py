"""Builds the replication: data sets, figures, tables, the ledger and the article."""
