class UserError(Exception):
    """Something wrong with a file, a setting or a flag. The message is shown as it is, with no traceback."""
