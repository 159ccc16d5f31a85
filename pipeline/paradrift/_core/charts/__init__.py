"""Each figure of the results with its data: for the report, the export and Python alike."""
