"""Reading what people type: commands and answers, their arguments, fields and times."""
