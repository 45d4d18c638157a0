"""How a job is declared, filled in and run, and how its report is written."""
