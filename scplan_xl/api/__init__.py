"""The application object that the commands and the add-in share, and the public names that wrap it."""
