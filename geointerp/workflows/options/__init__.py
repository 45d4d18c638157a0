"""Groups of options that commands share. Their methods hand plain values to the steps."""
