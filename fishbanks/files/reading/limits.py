"""How much is read. A long history with many indices takes about 20 kB."""

MAX_FILES = 60
MAX_BYTES = 5_000_000  # of all the files together
MAX_UNPACKED_BYTES = 20_000_000  # of all the workbooks together
MAX_XML_ELEMENTS = 500_000  # of all the workbooks together; a cell takes two or three
MAX_SHEETS = 100
MAX_ROWS = 50_000
MAX_COLUMNS = 500
MAX_CELLS = 500_000
MAX_YEARS = 1000
MAX_INDICES = 50
