"""The paper's database, and what is measured in it."""
