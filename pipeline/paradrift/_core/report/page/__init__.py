"""The parts of report.html, with its templates and scripts."""
