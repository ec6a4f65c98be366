"""The vocabulary on the web: served by `app`, or written as files by `publish`."""
