# The command and the installed library.
