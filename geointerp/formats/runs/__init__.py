"""What a run leaves or starts from: jobs, journals and batch records."""
