"""A visitor’s workspace, the actions that change it, its history, storage and links."""
