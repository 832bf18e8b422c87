"""The subcommands of `salmonref`. Each module has a `register(commands)`."""
