"""The options that commands share. They are only declared here; `workflows.reading` hands them on."""
