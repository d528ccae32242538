"""The peers. Each is imported only in the process that runs it."""
