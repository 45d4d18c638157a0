"""The names by which a user gives a table's delimiter and its decimal mark."""

DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "blank": " "}
DECIMAL_MARKS = {"point": ".", "comma": ","}
