"""From the evidence of the readers to genes."""
