"""Tables of wells and samples, from text and workbooks."""
